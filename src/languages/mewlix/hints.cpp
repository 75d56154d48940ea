// The words and symbols of Python and JavaScript that beginners bring along.
#include "languages/mewlix/hints.h"

#include "base/hints.h"

namespace quintet::mewlix {
namespace {

constexpr Hint kForeignWords[] = {
    {"let var", "declare a variable with 'mew name = value'"},
    {"const", "declare a constant with 'mew name! = value'"},
    {"def function", "declare a function with '🐱 name(parameters)', and end it with '~meow'"},
    {"lambda =>", "write a lambda as '🐈 (x) -> value'"},
    {"return", "give a result with 'bring value', or leave with 'run away'"},
    {"if", "a branch starts with 'pounce when condition'"},
    {"elif", "a further branch starts with 'or when condition'"},
    {"else", "the last branch starts with 'else hiss', and a further one with 'or when condition'"},
    {"while", "a loop starts with 'stare while condition'"},
    {"for", "walk a shelf with 'chase after item in shelf'"},
    {"break", "leave a loop with 'escape'"},
    {"continue", "go to a loop's next turn with 'catnap'"},
    {"end", "a block ends with '~meow'"},
    {"class", "a class is declared with 'clowder Name'"},
    {"enum", "an enumeration is declared with 'cat tree Name'"},
    {"this self", "a method's instance is called 'home'"},
    {"super", "call the parent's constructor with 'look outside', and its methods through 'outside'"},
    {"import", "import a yarn ball with 'takes name'"},
    {"try catch except", "catch errors with 'watch', 'pounce on error' and '~meow'"},
    {"throw raise", "raise an error with 'explode value'"},
    {"typeof", "write 'type of value'"},
    {"len", "the length of a shelf or string is 'value...?'"},
    {"null nil None", "the absent value is called 'nothing'"},
    {"True", "write 'true'"},
    {"False", "write 'false'"},
    {"print", "print with 'meow value'"},
    {"console", "print with 'meow value'; to read input, first write 'takes std.console'"},
    {"!", "write 'not'"},
    {"++", "write 'name = name + 1'"},
    {"**", "a power is written 'base ^ exponent'"},
    {"===", "write '==', which never converts"},
    {"!==", "write '!=', which never converts"},
    {"//", "a comment starts with '--'"},
};

}  // namespace

std::string help_for_foreign_word(std::string_view text) { return std::string(find_hint(kForeignWords, text)); }

}  // namespace quintet::mewlix

// The words and symbols of Python and JavaScript that beginners bring along.
#include "languages/mewlix/hints.h"

#include "base/spelling.h"

namespace quintet::mewlix {
namespace {

constexpr std::string_view kVariable = "declare a variable with 'mew name = value'";
constexpr std::string_view kFunction = "declare a function with '🐱 name(parameters)', and end it with '~meow'";
constexpr std::string_view kLambda = "write a lambda as '🐈 (x) -> value'";
constexpr std::string_view kNothing = "the absent value is called 'nothing'";
constexpr std::string_view kPrint = "print with 'meow value'";
constexpr std::string_view kCatch = "catch errors with 'watch', 'pounce on error' and '~meow'";
constexpr std::string_view kThrow = "raise an error with 'explode value'";
constexpr std::string_view kHome = "a method's instance is called 'home'";
constexpr std::string_view kBraces = "a block ends with '~meow', and a box is written 📦 [key: value]";

constexpr Spelling<std::string_view> kHabits[] = {
    {"let", kVariable},
    {"var", kVariable},
    {"const", "declare a constant with 'mew name! = value'"},
    {"def", kFunction},
    {"function", kFunction},
    {"lambda", kLambda},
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
    {"this", kHome},
    {"self", kHome},
    {"super", "call the parent's constructor with 'look outside', and its methods through 'outside'"},
    {"import", "import a yarn ball with 'takes name'"},
    {"try", kCatch},
    {"catch", kCatch},
    {"except", kCatch},
    {"throw", kThrow},
    {"raise", kThrow},
    {"typeof", "write 'type of value'"},
    {"len", "the length of a shelf or string is 'value...?'"},
    {"null", kNothing},
    {"nil", kNothing},
    {"None", kNothing},
    {"True", "write 'true'"},
    {"False", "write 'false'"},
    {"print", kPrint},
    {"console", "print with 'meow value'; to read input, first write 'takes std.console'"},
    {"!", "write 'not'"},
    {"=>", kLambda},
    {"++", "write 'name = name + 1'"},
    {"**", "a power is written 'base ^ exponent'"},
    {"===", "write '==', which never converts"},
    {"!==", "write '!=', which never converts"},
    {"&", "write 'and'"},
    {"|", "write 'or'"},
    {"?", "write 'value if condition else other'"},
    {"#", "a comment starts with '--'"},
    {"//", "a comment starts with '--'"},
    {"`", "put values into text with a yarn string: :3\"one and [value]\""},
    {"{", kBraces},
    {"}", kBraces},
    {"~", "a block ends with '~meow'"},
    {"\\", "a backslash joins two lines only if it is the last character of the first"},
};

}  // namespace

std::string habit_help(std::string_view text) { return std::string(kind_of(kHabits, text, std::string_view())); }

}  // namespace quintet::mewlix

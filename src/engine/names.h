// What the names in a program stand for: a declaration of its own, or a row of its language's library.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/ascii.h"
#include "library/outline.h"

namespace quintet {

class Language;
struct Native;

// A byte of a name in any of the languages.
constexpr bool is_word_byte(char byte) { return is_name_part(byte) || static_cast<unsigned char>(byte) >= 0x80; }
constexpr bool is_name(const ClassifiedToken& token) {
  return token.kind == TokenClass::Name || token.kind == TokenClass::Member;
}
// Without the colons that quote a name.
std::string_view bare_name(std::string_view text);
// The token that holds the byte at `offset`, or null.
const ClassifiedToken* token_at(const std::vector<ClassifiedToken>& tokens, uint32_t offset);

// Something that can be named.
struct Entity {
  bool is_member() const { return kind == Declaration::Kind::Field || kind == Declaration::Kind::Method; }
  bool is_callable() const { return kind == Declaration::Kind::Function || kind == Declaration::Kind::Method; }
  // Such as "repeat(text, count) -> string". Of what takes no parameters, only the name.
  std::string signature() const;

  std::string name;
  Declaration::Kind kind = Declaration::Kind::Variable;
  std::string parameters = {};
  // Only for what the library has.
  const Native* row = nullptr;
};

Entity entity_of(const Declaration& declaration, const Source& source);

// A language's library by the names that programs use. A row called "math.sqrt" is a member of the module `math`.
class LibraryNames {
 public:
  explicit LibraryNames(const Language& language);

  // The functions and modules that need no qualifier.
  const std::vector<Entity>& globals() const { return globals_; }
  // If `qualifier` is no module, the methods of values.
  const std::vector<Entity>& members_of(std::string_view qualifier) const;
  bool is_module(std::string_view name) const { return !name.empty() && members_.contains(name); }

 private:
  std::vector<Entity> globals_;
  std::unordered_map<std::string_view, std::vector<Entity>> members_;
};

// The name before the dot that precedes `member`, which is one of `tokens`. May be empty.
std::string_view qualifier_of(const ClassifiedToken& member, const std::vector<ClassifiedToken>& tokens,
                              std::string_view text);

struct Analysis;

class Names {
 public:
  // At most one is set.
  struct Meaning {
    bool operator==(const Meaning&) const = default;

    const Declaration* declaration = nullptr;
    const Entity* built_in = nullptr;
  };

  // The analysis must outlive it.
  explicit Names(const Analysis& analysis);

  // `token` is one of the analysis' own.
  Meaning meaning_of(const ClassifiedToken& token) const;
  // The program's own names that can be used at `offset`, the innermost first.
  std::vector<Entity> visible_at(uint32_t offset) const;

 private:
  const Declaration* find_in_scope(std::string_view name, uint32_t offset) const;

  const Analysis& analysis_;
  LibraryNames library_;
  // The innermost first, here and in `scoped_`.
  std::vector<const Declaration*> order_;
  std::unordered_map<uint32_t, const Declaration*> by_end_of_name_;
  std::unordered_map<std::string_view, const Declaration*> members_;
  std::unordered_map<std::string_view, std::vector<const Declaration*>> scoped_;
};

}  // namespace quintet

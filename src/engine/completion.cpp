// To learn what kind of word fits, a letter is put in its place and the lexer says what that is: a name, a member, or
// part of a string or a comment.
#include "engine/completion.h"

#include <algorithm>
#include <unordered_set>

#include "engine/classification.h"
#include "library/language.h"

namespace quintet {
namespace {

// Some of a language's words start with a sign, such as the `@` of a decorator.
bool starts_some_word(char sign, const LanguageFacts& facts) {
  const auto starts_so = [&](std::string_view word) {
    return word.size() > 1 && word[0] == sign && is_letter(word[1]);
  };
  for (const Topic& topic : facts.library) {
    if (std::any_of(topic.begin(), topic.end(), [&](const Native& row) { return starts_so(row.name); })) return true;
  }
  return std::ranges::any_of(facts.keywords, starts_so);
}

uint32_t start_of_word(std::string_view text, uint32_t cursor, const LanguageFacts& facts) {
  while (cursor > 0 && is_word_byte(text[cursor - 1])) --cursor;
  return cursor > 0 && starts_some_word(text[cursor - 1], facts) ? cursor - 1 : cursor;
}

// Lets each fitting name through once.
class Sieve {
 public:
  explicit Sieve(std::string_view typed) : typed_(typed) {}

  bool admits(std::string_view name) {
    const bool is_word = !name.empty() && is_word_byte(name.back());
    return is_word && name.starts_with(typed_) && seen_.insert(name).second;
  }

 private:
  std::string_view typed_;
  std::unordered_set<std::string_view> seen_;
};

}  // namespace

Completions complete(const Language& language, std::string_view text, uint32_t cursor,
                     const std::vector<Entity>& declared) {
  Completions found;
  found.begin = start_of_word(text, cursor, language.facts());
  const std::string probed = concat(text.substr(0, found.begin), "x", text.substr(cursor));
  const std::vector<ClassifiedToken> tokens = classify_leniently(language, probed);
  const ClassifiedToken* probe = token_at(tokens, found.begin);
  if (probe == nullptr || !is_name(*probe)) return found;

  const LibraryNames library(language);
  const bool wants_member = probe->kind == TokenClass::Member;
  found.are_members = wants_member;
  const std::string_view qualifier = wants_member ? qualifier_of(*probe, tokens, probed) : "";
  const bool is_in_module = library.is_module(qualifier);
  Sieve sieve(text.substr(found.begin, cursor - found.begin));
  for (const Entity& entity : declared) {
    if (!is_in_module && entity.is_member() == wants_member && sieve.admits(entity.name))
      found.entities.push_back(entity);
  }
  for (const std::string_view keyword : language.facts().keywords) {
    if (!wants_member && sieve.admits(keyword)) found.keywords.push_back(keyword);
  }
  for (const Entity& entity : wants_member ? library.members_of(qualifier) : library.globals()) {
    if (sieve.admits(entity.name)) found.entities.push_back(entity);
  }
  for (const ClassifiedToken& token : tokens) {
    if (is_in_module || &token == probe || token.kind != probe->kind) continue;
    if (wants_member && library.is_module(qualifier_of(token, tokens, probed))) continue;
    const auto word = bare_name(std::string_view(probed).substr(token.span.begin, token.span.end - token.span.begin));
    if (sieve.admits(word)) found.words.emplace_back(word);
  }
  return found;
}

}  // namespace quintet

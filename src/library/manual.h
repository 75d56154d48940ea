// The rows of a library's table, laid out for reading. `quintet doc`, the pages under docs/ and a language's own help
// function all come from here, so none can go stale.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/suggestion.h"
#include "library/table.h"

namespace quintet {

// Some of a library's functions, under their headings.
class Manual {
 public:
  struct Section {
    std::string_view title;
    std::vector<const Native*> functions;
  };

  // The functions called `subject`, with or without their namespace; or else those of the topic with that title, in any
  // letter case; or all, if `subject` is empty. Neighbouring topics with one title make one section.
  explicit Manual(std::span<const Topic> library, std::string_view subject = {});

  const std::vector<Section>& sections() const { return sections_; }
  // Offers every name and title.
  void suggest(NearestName& nearest) const;

  // Only the names.
  std::string index() const;
  std::string plain_text() const;
  // Second-level headings and below. Examples are marked as written in `language`.
  std::string markdown(std::string_view language) const;

 private:
  std::vector<Section> sections_;
};

// Such as "repeat(text, count) -> string".
std::string signature_of(const Native& function);

}  // namespace quintet

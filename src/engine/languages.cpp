// The list itself is QUINTET_LANGUAGES in CMakeLists.txt, from which language_list.h is made.
#include "engine/languages.h"

#include "base/ascii.h"
#include "base/decoding.h"
#include "base/path.h"
#include "base/suggestion.h"
#include "language_list.h"
#include "quintet/error.h"

namespace quintet {

Languages::Languages() {
#define QUINTET_ADD_LANGUAGE(name) all_.push_back(name::make_language());
  QUINTET_FOR_EACH_LANGUAGE(QUINTET_ADD_LANGUAGE)
#undef QUINTET_ADD_LANGUAGE
}

const Language* Languages::find(std::string_view name) const {
  for (const auto& language : all_) {
    if (equals_ignoring_case(language->facts().name, name)) return language.get();
  }
  return nullptr;
}

const Language& Languages::named(std::string_view name) const {
  if (const Language* language = find(name)) return *language;
  NearestName nearest(name);
  for (const auto& language : all_) nearest.consider(language->facts().name);
  Error error(Error::Kind::Usage, concat("unknown language '", name, "'"));
  error.help = nearest.name().empty() ? "the languages are " + names() : nearest.help();
  throw error;
}

const Language* Languages::of_extension(std::string_view path) const {
  const std::string extension = lower_case_extension(path);
  for (const auto& language : all_) {
    for (const std::string_view known : language->facts().extensions) {
      if (known == extension) return language.get();
    }
  }
  return nullptr;
}

const Language* Languages::of_projects() const {
  for (const auto& language : all_) {
    if (!language->facts().project_file.empty()) return language.get();
  }
  return nullptr;
}

// Covers "#!/usr/bin/cordy", "#!/usr/bin/env cordy" and "#!/usr/bin/env -S quintet --lang=cordy".
const Language* Languages::of_interpreter_line(std::string_view bytes) const {
  const std::string line = interpreter_line(bytes) + ' ';
  for (size_t begin = 0, end = 0; (end = line.find_first_of(" \t=", begin)) != std::string::npos; begin = end + 1) {
    if (const Language* language = find(file_name(std::string_view(line).substr(begin, end - begin)))) return language;
  }
  return nullptr;
}

std::string Languages::names() const {
  std::string text;
  for (const auto& language : all_) text += concat(text.empty() ? "" : ", ", language->facts().name);
  return text;
}

std::string Languages::extensions() const {
  std::string text;
  for (const auto& language : all_) {
    for (const std::string_view extension : language->facts().extensions) {
      text += concat(text.empty() ? "" : " ", extension);
    }
  }
  return text;
}

bool is_project_file(std::string_view path) {
  const std::string extension = lower_case_extension(path);
  return extension == ".yaml" || extension == ".yml";
}

}  // namespace quintet

// Text, encodings, JSON, regular expressions and random numbers.
#include "library/text.h"

#include <gtest/gtest.h>

#include <set>
#include <thread>

#include "library/digest.h"
#include "library/encodings.h"
#include "library/json.h"
#include "library/random.h"
#include "library/regex.h"
#include "support/bare_vm.h"
#include "support/errors.h"

namespace quintet {
namespace {

using namespace std::string_literals;

std::string pieces(std::string_view text, std::string_view separator) {
  std::string listed;
  for_each_piece(text, separator, [&](std::string_view piece) { listed += concat("<", piece, ">"); });
  return listed;
}

TEST(Text, FindsAsTheStandardLibraryDoes) {
  Random random(1);
  const auto word = [&](int64_t longest) {
    std::string text(random.between(0, longest), 'a');
    for (char& letter : text) letter = "aab"[random.between(0, 2)];
    return text;
  };
  for (int round = 0; round < 3000; ++round) {
    const std::string text = word(30);
    const std::string pattern = word(7);
    const auto from = static_cast<size_t>(random.between(0, 12));
    ASSERT_EQ(find_text(text, pattern, from), text.find(pattern, from)) << text << " " << pattern << " " << from;
  }
}

TEST(Text, SplitsAndReverses) {
  BareVm vm;
  EXPECT_EQ(pieces(",a,,b,", ","), "<><a><><b><>");
  EXPECT_EQ(pieces("aaa", "aa"), "<><a>");
  EXPECT_EQ(pieces("", ","), "<>");
  EXPECT_EQ(pieces("é\xE2\x82z\x80", ""), "<é><\xE2><\x82><z><\x80>");
  EXPECT_EQ(reverse_characters(vm, "a€😀"), "😀€a");
}

TEST(Text, Builds) {
  BareVm vm;
  EXPECT_EQ(replace_all(vm, "a.b..", ".", "--"), "a--b----");
  EXPECT_EQ(replace_all(vm, "é!", "", "|"), "|é|!|");
  std::string out = ">";
  append_repeated(vm, out, "ab", 5);
  append_padded(vm, out, "é", 3, Padding::Before, "·");
  append_padded(vm, out, "long", 2, Padding::After);
  append_escaped(vm, out, "'\"\n\0"s, "'\n\0"s);
  EXPECT_EQ(out, ">ababababab··élong\\'\"\\n\\0");
}

TEST(Text, JoinsOnlyStrings) {
  BareVm vm;
  Value parts[] = {vm.text("a"), vm.text(""), vm.text("éé"), Value::integer(1)};
  EXPECT_EQ(join_strings(vm, {parts, 0}, ", ")->view(), "");
  EXPECT_EQ(join_strings(vm, {parts, 1}, ", ")->view(), "a");
  EXPECT_EQ(join_strings(vm, {parts, 3}, ", ")->view(), "a, , éé");
  EXPECT_EQ(join_strings(vm, {parts, 4}, ", "), nullptr);
}

TEST(Text, RepeatsAtLength) {
  BareVm vm;
  std::string out;
  append_repeated(vm, out, "abc", 2'000'001);
  EXPECT_EQ(replace_all(vm, out, "abc", "x"), std::string(2'000'001, 'x'));
}

TEST(Text, RefusesWhatIsTooLong) {
  BareVm vm;
  std::string out;
  const std::string big(100'000, 'a');
  EXPECT_THROW(append_repeated(vm, out, "ab", uint64_t{1} << 63), ScriptError);
  EXPECT_THROW(replace_all(vm, big, "a", big), ScriptError);
}

TEST(Encodings, RoundTrip) {
  BareVm vm;
  Random random(2);
  for (size_t size = 0; size < 100; ++size) {
    std::string bytes(size, 0);
    for (char& byte : bytes) byte = static_cast<char>(random.bits());
    EXPECT_EQ(base64_decode(vm, base64_encode(vm, bytes)), bytes);
    EXPECT_EQ(percent_decode(vm, percent_encode(vm, bytes)), bytes);
  }
}

TEST(Encodings, KnownValues) {
  BareVm vm;
  EXPECT_EQ(base64_encode(vm, "fooba"), "Zm9vYmE=");
  for (const char* bad : {"Zg", "Zh==", "Z===", "Zg==Zg==", "Zm9\n"}) EXPECT_FALSE(base64_decode(vm, bad)) << bad;
  EXPECT_EQ(md5_digest(vm, "abc"), "900150983CD24FB0D6963F7D28E17F72");
  EXPECT_EQ(md5_digest(vm, std::string(1'000'000, 'a')), "7707D6AE4E027C70EEA2A935C2296F21");
  EXPECT_TRUE(sha256_digest(vm, "").starts_with("E3B0C44298FC1C14"));
  EXPECT_TRUE(sha512_digest(vm, "").ends_with("A538327AF927DA3E"));
}

// Writes each event as a word.
struct Transcript final : JsonListener {
  void null() override { text += "null "; }
  void boolean(bool truth) override { text += truth ? "yes " : "no "; }
  void number(std::string_view digits) override { text += concat(digits, " "); }
  void string(std::string_view characters) override { text += concat("<", characters, "> "); }
  void array(size_t count) override { text += concat("array", count, " "); }
  void object(size_t count) override { text += concat("object", count, " "); }

  std::string text;
};

std::string events_of(std::string_view json) {
  Transcript transcript;
  read_json(json, transcript);
  return transcript.text;
}

TEST(Json, ReadsInPostfixOrder) {
  EXPECT_EQ(events_of(R"( {"a": [-1.50e+2, true, null], "": {}, "b": []} )"),
            "<a> -1.50e+2 yes null array3 <> object0 <b> array0 object3 ");
  EXPECT_EQ(events_of("0"), "0 ");
}

TEST(Json, ReadsSurrogatesAndHugeNumbers) {
  EXPECT_EQ(events_of(R"(["\ud83d\udc31", "\uD83Dx", "\udc31", "\\ud83d", "\ud83d\ud83d\udc31"])"),
            "<🐱> <\xED\xA0\xBDx> <\xED\xB0\xB1> <\\ud83d> <\xED\xA0\xBD🐱> array5 ");
  EXPECT_EQ(events_of(R"([-1e999, 0e999, 0.01e310, 1e-99999999999, "\"1e999"])"),
            "-9e308 0e0 1e308 0e0 <\"1e999> array5 ");
  EXPECT_EQ(events_of(std::string(400, '7')), "9e308 ");
}

TEST(Json, RefusesWhatIsNotJson) {
  for (const char* bad :
       {"",    " ",    "[1,]",    "[,1]",   "{\"a\":1,}", "{\"a\"}", "{\"a\":}", "{1:2}",    "[1:2]", "[1}",
        "{]",  "]",    ",",       "1,",     "1,2",        "[],",     "1 2",      "[1 2]",    "01",    "01e999",
        "1.",  ".5",   "1.e999",  "1e",     "-",          "+1",      "NaN",      "Infinity", "nul",   "'a'",
        "\"a", "\"\\", "\"\\x\"", "\"\n\"", "\"\\u12\"",  "[1]]",    "1:",       "/**/1"}) {
    EXPECT_THROW(events_of(bad), ScriptError) << bad;
  }
  EXPECT_THROW(events_of("1\0"s), ScriptError);
  EXPECT_EQ(error_of([] { events_of("[\n \"é\" 2]"); }).message,
            "not valid JSON: expected ',' or ']' at line 2, column 6");
}

TEST(Json, LimitsDepthBothWays) {
  const auto nested = [](size_t depth) { return std::string(depth, '[') + std::string(depth, ']'); };
  EXPECT_NO_THROW(events_of(nested(kMaxJsonDepth)));
  EXPECT_THROW(events_of(nested(kMaxJsonDepth + 1)), ScriptError);
  BareVm vm;
  JsonWriter writer(vm);
  for (size_t depth = 0; depth < kMaxJsonDepth; ++depth) writer.begin_array();
  EXPECT_THROW(writer.begin_array(), ScriptError);
}

TEST(Json, Writes) {
  const auto document = [](JsonWriter::Layout layout) {
    BareVm vm;
    JsonWriter writer(vm, layout);
    writer.begin_object();
    writer.key("a");
    writer.begin_array();
    writer.literal("1");
    writer.string("\x1F\b/é\xED\xA0\xBD");
    writer.end_array();
    writer.key("b");
    writer.begin_object();
    writer.end_object();
    writer.end_object();
    return writer.take_text();
  };
  EXPECT_EQ(document(JsonWriter::Layout::Compact), R"({"a":[1,"\u001f\b/é\ud83d"],"b":{}})");
  EXPECT_EQ(document(JsonWriter::Layout::Indented),
            "{\n  \"a\": [\n    1,\n    \"\\u001f\\b/é\\ud83d\"\n  ],\n  \"b\": {}\n}");
}

TEST(Regex, FindsGroupsWithAndWithoutTheJit) {
  for (const bool confined : {false, true}) {
    BareVm vm({.confined = confined});
    const std::shared_ptr<Regex> regex = Regex::get(vm, R"((?<word>\w+)(!)?(\?)?)");
    EXPECT_EQ(regex->group_count(), 3);
    EXPECT_EQ(regex->group_number("word"), 1);
    EXPECT_FALSE(regex->group_number("other"));
    RegexMatch match;
    for (int round = 0; round < 100; ++round) {
      ASSERT_TRUE(regex->find(vm, "a! né? b", 2, match));
      ASSERT_EQ(match.text(), "né?");
      ASSERT_FALSE(match.group(2));
      ASSERT_TRUE(regex->find(vm, "a! né? b", match.end(), match));
      ASSERT_EQ(match.group(1), "b");
      ASSERT_FALSE(match.group(3));
      ASSERT_FALSE(regex->find(vm, "a! né? b", match.end(), match));
    }
  }
}

TEST(Regex, Options) {
  BareVm vm;
  EXPECT_FALSE(Regex::get(vm, "a$")->test(vm, "a\n"));
  EXPECT_TRUE(Regex::get(vm, "a$", {.multiline = true})->test(vm, "a\n"));
  EXPECT_TRUE(Regex::get(vm, "É", {.ignore_case = true})->test(vm, "é"));
  EXPECT_FALSE(Regex::get(vm, "É")->test(vm, "é"));
  EXPECT_TRUE(Regex::get(vm, "a|ab", {.whole = true})->test(vm, "ab"));
  EXPECT_FALSE(Regex::get(vm, "a", {.whole = true})->test(vm, "ab"));
  for (const char* irregular : {"(a)\\1", "a(?=b)", "(?<!a)b"}) {
    EXPECT_TRUE(Regex::get(vm, irregular)->is_valid());
    EXPECT_FALSE(Regex::get(vm, irregular, {.regular = true})->is_valid()) << irregular;
  }
  for (const char* invalid : {"(", ")", ":-)", "[a", "a\\", "*"}) {
    EXPECT_THROW(Regex::get(vm, invalid)->test(vm, ""), ScriptError) << invalid;
  }
}

TEST(Regex, NamedClassesAreAsciiAndCodePointsHaveAnEscape) {
  BareVm vm;
  const auto matches = [&](const char* pattern, const char* text) {
    return Regex::get(vm, pattern, {.whole = true})->test(vm, text);
  };
  EXPECT_TRUE(matches("[[:alpha:][:digit:]-]+", "a-Z9"));
  EXPECT_FALSE(matches("[[:alpha:]]", "é"));
  EXPECT_TRUE(matches("[^[:space:]][[:blank:]][[:punct:]]+", "é\t$[\\~"));
  EXPECT_TRUE(matches(R"(\[:alpha:]\\u\u{e9})", "[:alpha:]\\ué"));
}

TEST(Regex, OutlivesItsPlaceInTheCache) {
  BareVm vm;
  const std::shared_ptr<Regex> kept = Regex::get(vm, "a+");
  EXPECT_EQ(Regex::get(vm, "a+"), kept);
  for (int other = 0; other < 1000; ++other) Regex::get(vm, concat(other));
  EXPECT_TRUE(kept->test(vm, "baa"));
}

TEST(Regex, LongAndBadBacktracking) {
  BareVm vm;
  EXPECT_TRUE(Regex::get(vm, "^(a|b)*$")->test(vm, std::string(500'000, 'a')));
  const std::string trap = std::string(80, 'a') + "!";
  EXPECT_THROW(Regex::get(vm, "^(a+)+$")->test(vm, trap), ScriptError);
  EXPECT_FALSE(Regex::get(vm, "^(a+)+$", {.regular = true})->test(vm, trap));
}

TEST(Regex, CanBeInterruptedWhenConfined) {
  BareVm vm({.confined = true});
  const std::string letters(2'000'000, 'a');
  const std::jthread stopper([&] { vm->interrupt("cancelled"); });
  EXPECT_THROW(Regex::get(vm, R"((?=\w*\d)a)")->test(vm, letters), LimitExceeded);
}

TEST(Random, RepeatsItsSeedAndKeepsItsBounds) {
  Random first(7);
  Random second(7);
  EXPECT_EQ(first.bits(), second.bits());
  EXPECT_NE(first.bits(), Random(8).bits());
  std::set<int64_t> seen;
  for (int round = 0; round < 200; ++round) {
    seen.insert(first.between(-2, 2));
    const double fraction = first.fraction();
    ASSERT_TRUE(fraction >= 0 && fraction < 1);
  }
  EXPECT_EQ(seen, (std::set<int64_t>{-2, -1, 0, 1, 2}));
  EXPECT_EQ(first.between(INT64_MIN, INT64_MIN), INT64_MIN);
}

}  // namespace
}  // namespace quintet

// Random programs, and what the compiler promises of the code that it makes.
#include <gtest/gtest.h>

#include <cstdlib>
#include <string>

#include "program_generator.h"
#include "quintet/engine.h"

namespace quintet::sls {
namespace {

// What a program prints, followed by its error if it has one.
std::string run(const std::string& text, bool native_code = true) {
  std::string output;
  try {
    Engine({.output = [&](std::string_view piece) { output += piece; }, .native_code = native_code}).run("sls", text);
  } catch (const Error& error) {
    output += concat("error: ", error.what());
  }
  return output;
}

// QUINTET_SEEDS sets how many, for a longer search.
uint32_t seed_count() {
  const char* given = std::getenv("QUINTET_SEEDS");
  return given != nullptr ? static_cast<uint32_t>(std::stoul(given)) : 200;
}

TEST(RandomPrograms, GiveTheSameInRegistersAndThroughEval) {
  for (uint32_t seed = 0; seed < seed_count(); ++seed) {
    const GeneratedProgram program = ProgramGenerator(seed).generate();
    const std::string expected = run(program.plain);
    ASSERT_EQ(expected.find("error: "), std::string::npos) << "seed " << seed << "\n" << program.plain << expected;
    ASSERT_EQ(run("{ " + program.plain + " } eval"), expected) << "seed " << seed << "\n" << program.plain;
    ASSERT_EQ(run(program.scattered), expected) << "seed " << seed << "\n"
                                                << program.plain << "\n"
                                                << program.scattered;
  }
}

TEST(RandomPrograms, GiveTheSameInTheInterpreterAndInNativeCode) {
  for (uint32_t seed = 0; seed < seed_count() / 4; ++seed) {
    const GeneratedProgram program = ProgramGenerator(seed).generate_hot();
    const std::string& text = seed % 4 == 0 ? program.scattered : program.plain;
    const std::string expected = run(text, false);
    // Each pass prints a line, and no error comes before the 320th.
    ASSERT_GT(expected.size(), 600U) << "seed " << seed << "\n" << text << expected;
    ASSERT_TRUE(run(text) == expected) << "seed " << seed << "\n" << text;
  }
}

// Admission doesn't look inside an array, so a function may be told one element type and given another.
TEST(SmuggledElements, GiveAnErrorOrTheResultForTheirRealType) {
  const std::string definitions =
      "(i64 ArrayOf<i64> --) { n: items: } ::Bag struct (f64 --) { n: } ::Other struct { Low: High: } ::Level enum"
      "{ (Self -- String) name: } ::Named trait"
      "::Named { (Self -- String) { drop \"bag\" } name: } ::Bag impl ::Named { (Self -- String) { drop \"other\" } "
      "name: } ::Other impl"
      "(i64 -- i64) { } ::same fn ";
  const std::pair<const char*, const char*> uses[] = {{"i64", "100 +"},
                                                      {"i64", "dup *"},
                                                      {"i64", "dup &"},
                                                      {"i64", "2 ^"},
                                                      {"i64", "same"},
                                                      {"i64", "to_i64"},
                                                      {"i64", "[7 8 9] swap at"},
                                                      {"i64", "0 swap 1 { + } for"},
                                                      {"u8", "100 +"},
                                                      {"u8", "3 <"},
                                                      {"f64", "0.1 *"},
                                                      {"f64", "sqrt"},
                                                      {"f32", "0.1 =="},
                                                      {"bool", "dup and"},
                                                      {"bool", "{ true => { 1 } false => { 0 } } match"},
                                                      {"String", "dup concat"},
                                                      {"String", "0 at"},
                                                      {"String", "length"},
                                                      {"ArrayOf<i64>", "1 append"},
                                                      {"ArrayOf<i64>", "{ 1 + } map"},
                                                      {"ArrayOf<ArrayOf<i64>>", "dup 0 at 5 append 0 swap put"},
                                                      {"Bag", "::n get"},
                                                      {"Bag", "3 ::n set"},
                                                      {"Bag", "dup ::items get 5 append ::items set"},
                                                      {"Bag", "name"},
                                                      {"Level", "Level::High =="},
                                                      {"Level", "Level::High <"},
                                                      {"Option<i64>", "{ 1 } { 0 } if"},
                                                      {"Option<i64>", "{ None => { 0 } Some => { } } match"},
                                                      {"TokenString", "eval"}};
  const char* values[] = {"1",       "200:u8",     "0.1:f32",        "1.5",         "true",  "'c'",
                          "\"ab\"",  "::id",       "{ 4 }",          "[2]",         "[[2]]", "1 [2] Bag",
                          "1 Other", "Level::Low", "5 Option::Some", "5 Result::Ok"};
  for (const auto& [claimed, use] : uses) {
    for (const char* value : values) {
      const std::string array = concat("[ ", value, " ::mixed 0 ] 0 1 slice ");
      const std::string smuggled =
          run(concat(definitions, "(ArrayOf<", claimed, "> -- ) { 0 at ", use, " print } ::f fn ", array, "f"));
      const std::string real = run(concat(definitions, array, "{ 0 at ", use, " print } eval"));
      if (!smuggled.starts_with("error: ")) {
        EXPECT_EQ(smuggled, real) << value << " as " << claimed << ": " << use;
      }
    }
  }
}

// Known types choose conversions and instructions when compiling; a word that is evaluated alone leaves all to the run.
TEST(MixedNumbers, GiveTheSameWhetherOrNotTheirTypesAreKnown) {
  const char* numbers[] = {"-128:i8",      "-3:i16",  "70000:i32",      "-5:i64",
                           "200:u8",       "3:u16",   "4294967295:u32", "18446744073709551615:u64",
                           "16777216:f32", "-2.5:f64"};
  std::string known = "(T -- T) { } ::claimed fn\n";
  std::string unknown;
  for (const std::string_view left : numbers) {
    for (const std::string_view right : numbers) {
      const bool has_float = concat(left, right).find(":f") != std::string::npos;
      for (const char* word :
           {"+", "-", "*", "/", "%", "min", "max", "<", ">=", "==", has_float ? "atan2" : "bitxor"}) {
        for (const char* hiding : {" ", " claimed "}) {
          known += concat(left, hiding, right, hiding, word, " dup print type_of print\n");
          unknown += concat(left, " ", right, " \"", word, "\" eval dup print type_of print\n");
        }
      }
    }
  }
  const std::string expected = run(unknown);
  ASSERT_EQ(expected.find("error: "), std::string::npos);
  EXPECT_EQ(run(known), expected);
}

// Checking each loop anew on each pass of the loop around it would take 2^200 steps.
TEST(NestedLoops, AreCheckedInReasonableTime) {
  std::string text;
  for (int level = 0; level < 200; ++level) text += "0 1 1 { drop ";
  text += "0.5 ";
  for (int level = 0; level < 200; ++level) text += "+ 0.5 + } for ";
  EXPECT_EQ(run(text + "print"), "100.5\n");
}

}  // namespace
}  // namespace quintet::sls

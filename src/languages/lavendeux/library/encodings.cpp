// Other ways to write a string: escaped, for a URL, in base64, or as its hash.
#include "library/encodings.h"

#include "base/utf8.h"
#include "languages/lavendeux/library/library.h"
#include "languages/lavendeux/printing.h"
#include "library/digest.h"

namespace quintet::lavendeux {
namespace {

std::string as_text(const Native& decoder, std::string bytes) {
  if (!is_valid_utf8(bytes)) fail(decoder.name, " gives a string, but the decoded bytes are not UTF-8 text");
  return bytes;
}

std::string escape(Vm& vm, std::string_view text) {
  std::string escaped;
  append_escaped_string(vm, escaped, text);
  return escaped;
}

std::string decode_url(Vm& vm, const Native& self, std::string_view text) {
  return as_text(self, percent_decode(vm, text));
}

std::string decode_base64(Vm& vm, const Native& self, std::string_view text) {
  std::optional<std::string> bytes = base64_decode(vm, text);
  if (!bytes) fail("base64_decode needs groups of four of A-Z, a-z, 0-9, + and /, the last padded with =");
  return as_text(self, std::move(*bytes));
}

constexpr Native kEncodings[] = {
    define<escape>({.name = "escape",
                    .parameters = "text:string",
                    .result = "string",
                    .summary = "The text with backslash escapes, as it prints inside an array but without the quotes.",
                    .example = "escape('tab\\t\"quote\"')",
                    .output = "tab\\t\\\"quote\\\""}),
    define<percent_encode>(
        {.name = "url_encode",
         .parameters = "text:string",
         .result = "string",
         .summary = "Writes each byte but letters, digits and `-_.~` as `%XX`, so that the text can be part of a URL.",
         .example = "url_encode('fish & chips?')",
         .output = "fish%20%26%20chips%3F"}),
    define<decode_url>({.name = "url_decode",
                        .parameters = "text:string",
                        .result = "string",
                        .summary = "Turns each `%XX` back into its byte. A `+` stays a `+`.",
                        .example = "url_decode('caf%C3%A9+bar')",
                        .output = "café+bar"}),
    define<base64_encode>({.name = "base64_encode",
                           .parameters = "text:string",
                           .result = "string",
                           .summary = "The text's bytes in standard base64, with padding.",
                           .example = "base64_encode('plum')",
                           .output = "cGx1bQ=="}),
    define<decode_base64>({.name = "base64_decode",
                           .parameters = "text:string",
                           .result = "string",
                           .summary = "The reverse of `base64_encode`. The result must be UTF-8 text.",
                           .example = "base64_decode('cGx1bQ==')",
                           .output = "plum"}),
};

constexpr Native kDigests[] = {
    define<md5_digest>({.name = "md5",
                        .parameters = "text:string",
                        .result = "string",
                        .summary = "The MD5 checksum, as 32 capital hexadecimal digits.",
                        .example = "md5('abc')",
                        .output = "900150983CD24FB0D6963F7D28E17F72"}),
    define<sha256_digest>({.name = "sha256",
                           .parameters = "text:string",
                           .result = "string",
                           .summary = "The SHA-256 hash, as 64 capital hexadecimal digits.",
                           .example = "sha256('abc')[0..15]",
                           .output = "BA7816BF8F01CFEA"}),
    define<sha512_digest>({.name = "sha512",
                           .parameters = "text:string",
                           .result = "string",
                           .summary = "The SHA-512 hash, as 128 capital hexadecimal digits.",
                           .example = "sha512('abc')[0..15]",
                           .output = "DDAF35A193617ABA"}),
};

}  // namespace

Topic encoding_functions() { return {"String", kEncodings}; }
Topic digest_functions() { return {"Cryptographic", kDigests}; }

}  // namespace quintet::lavendeux

// The kinds of values, and the spelling of blocks.
#include "languages/sls/values.h"

#include "base/error.h"
#include "languages/sls/lexer.h"

namespace quintet::sls {

std::string Block::spelling() const {
  std::string text = "{";
  for (const Token& token : tokenize(source, contents)) {
    text += ' ';
    text += token.kind == TokenKind::End ? "}" : source->text(token.span);
  }
  return text;
}

Kind primitive_kind(Value value) {
  switch (value.tag()) {
    case Tag::I8: return Kind::I8;
    case Tag::I16: return Kind::I16;
    case Tag::I32: return Kind::I32;
    case Tag::Int: return Kind::I64;
    case Tag::U8: return Kind::U8;
    case Tag::U16: return Kind::U16;
    case Tag::U32: return Kind::U32;
    case Tag::U64: return Kind::U64;
    case Tag::F32: return Kind::F32;
    case Tag::Float: return Kind::F64;
    case Tag::Bool: return Kind::Bool;
    case Tag::Char: return Kind::Char;
    case Tag::String: return Kind::String;
    case Tag::Array: return Kind::Array;
    case Tag::Foreign: {
      const Block* block = value.to<Block>();
      if (block == nullptr) return Kind::Identifier;
      return block->callable == block ? Kind::Callable : Kind::TokenString;
    }
    default: fail("this value has no type in SLS");
  }
}

std::string payload_name(size_t index) { return concat(index); }

}  // namespace quintet::sls

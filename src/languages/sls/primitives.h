// The functions that compiled code calls where the VM has no instruction. They are no words: only the lowering knows
// them. Types, variants and methods are passed by their index.
#pragma once

#include "runtime/function.h"

namespace quintet::sls::primitives {

// The operand stack.
extern const Native kPush;           // values...
extern const Native kPop;            //
extern const Native kPick;           // count
extern const Native kRoll;           // count, turns
extern const Native kDepth;          //
extern const Native kVerifyDepth;    // depth, word
extern const Native kEnterFunction;  //
extern const Native kLeaveFunction;  // number of outputs, number of values in registers, name
extern const Native kEnterArray;     //
extern const Native kLeaveArray;     // number of copies beneath it to drop

// These give a function as Compiled describes it.
extern const Native kCodeOfBlock;  // block, number of arguments
extern const Native kCodeToEval;   // block or String, number of arguments
extern const Native kCodeOfWord;   // a block that holds only the word, number of arguments

extern const Native kAdmit;            // value, type, place
extern const Native kAdmitElements;    // array, type
extern const Native kDispatch;         // method, operands...
extern const Native kApplyToLiteral;   // word, operand, unannotated number
extern const Native kArrayWithRoomOf;  // array
extern const Native kEmptyIfUnshared;  // the operands of an `at` that has succeeded; gives the first
// `to_i64` for what is expected to be no float: native code does another part of it in line.
extern const Native kWidenToI64;  // value

// For a pattern whose type only the run can tell.
extern const Native kIsVariant;      // value, pattern
extern const Native kPushPayload;    // value
extern const Native kVerifyPayload;  // value, number of names

extern const Native kFailMatch;   // value
extern const Native kFailAssert;  //

}  // namespace quintet::sls::primitives

// The texts of some values as one string: what the Join instruction does.
#pragma once

#include "runtime/string.h"

namespace quintet {

class Vm;

// The parts must be rooted, as the language may run a script to get a text.
String* join_texts(Vm& vm, Values parts);

}  // namespace quintet

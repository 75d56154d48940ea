// What the plain requests and those to a registered API have in common.
#pragma once

#include <string>
#include <vector>

#include "runtime/host.h"
#include "runtime/map.h"
#include "vm/vm.h"

namespace quintet::lavendeux {

// An object's keys and values, as strings.
std::vector<HttpHeader> headers_of(Vm& vm, Map* object);

// The reply, with U+FFFD in the place of whatever in its body is not UTF-8.
HttpReply fetch_text(Vm& vm, const HttpRequest& request);

}  // namespace quintet::lavendeux

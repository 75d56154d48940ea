// Shows a program as HTML, for `cordy -f`.
#pragma once

#include <string>

#include "base/source.h"

namespace quintet::cordy {

// A <style> element and a <pre> element that holds the source, escaped, with a <span> for each token that has a colour.
std::string highlighted_html(const SourceRef& source);

}  // namespace quintet::cordy

// YREA SLS, as the engine sees it.
#pragma once

#include <memory>

#include "library/language.h"

namespace quintet::sls {

std::unique_ptr<Language> make_language();

}  // namespace quintet::sls

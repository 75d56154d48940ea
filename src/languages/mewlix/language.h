// Mewlix: a dynamically typed language with closures, classes, modules and a library for small games.
#pragma once

#include <memory>

#include "library/language.h"

namespace quintet::mewlix {

std::unique_ptr<Language> make_language();

}  // namespace quintet::mewlix

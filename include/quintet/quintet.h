// All of Quintet's API. docs/embedding.md is the guide to it.
#pragma once

#include "quintet/data.h"
#include "quintet/engine.h"
#include "quintet/error.h"
#include "quintet/script.h"

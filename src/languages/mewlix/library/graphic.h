// What the parts of `std.graphic` share: reading points, rectangles and colours from a program's values.
#pragma once

#include <initializer_list>
#include <string_view>

#include "base/suggestion.h"
#include "languages/mewlix/library/library.h"
#include "runtime/media.h"

namespace quintet::mewlix {

struct Game;

struct Area {
  double x = 0;
  double y = 0;
  double width = 0;
  double height = 0;
};

// `object.name`, with the errors that a program would get.
Value property_of(Vm& vm, Value object, std::string_view name);
// The same, but it must be a number.
double number_of(Vm& vm, Value object, std::string_view name);
Area area_of(Vm& vm, Value rectangle);

struct NumberField {
  std::string_view name;
  double value;
};
// Assigns the fields, in order.
void set_numbers(Vm& vm, Value object, std::initializer_list<NumberField> fields);

Value new_vector(Vm& vm, double x, double y);

// A Color, a box like one, or a string of CSS.
Pixel color_of(Vm& vm, Value color);

// Floored, and kept near enough to the canvas for an int to hold it. NaN is far off it.
int whole_coordinate(double coordinate);
// A transparent image. The sizes are floored; absurd ones are error 5.
Image new_image(Vm& vm, double width, double height);

// These fail unless the game is, or is not yet, started.
Game& started_game(Vm& vm, const Native& function);
Game& unstarted_game(Vm& vm, const Native& function);

// What the map has under the key, or else error 5.
template <typename Loaded>
auto& find_loaded(Loaded& loaded, std::string_view key, std::string_view kind) {
  const auto found = loaded.find(key);
  if (found != loaded.end()) return found->second;
  NearestName nearest(key);
  for (const auto& entry : loaded) nearest.consider(entry.first);
  raise_with_help(ErrorId::Graphic, concat("no ", kind, " is loaded as '", key, "'"), nearest.help());
}

// What `meow` does during a frame.
void draw_meow(Vm& vm, std::string_view text);

}  // namespace quintet::mewlix

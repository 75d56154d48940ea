// Folds the window's events into the state that a game asks about.
#include "languages/mewlix/game/input.h"

#include <algorithm>

#include "languages/mewlix/game/canvas.h"

namespace quintet::mewlix {

void Input::apply(const InputEvent& event) {
  using enum InputEvent::Kind;
  const bool is_over_canvas = event.x >= 0 && event.x < 1 && event.y >= 0 && event.y < 1;
  if ((event.kind == PointerMoved || event.kind == ButtonDown) && is_over_canvas) {
    pointer_x_ = event.x * kCanvasUnits;
    pointer_y_ = event.y * kCanvasUnits;
    if (event.kind == ButtonDown) button_down_ = clicked_ = true;
  } else if (event.kind == ButtonUp) {
    button_down_ = false;
  } else if (event.kind == KeyDown && !event.key_name.empty()) {
    held_.push_back({event.key, event.key_name});
    pressed_.push_back(event.key_name);
  } else if (event.kind == KeyUp) {
    std::erase_if(held_, [&](const HeldKey& held) { return held.key == event.key; });
  } else if (event.kind == FocusLost) {
    held_.clear();
    button_down_ = false;
  }
}

void Input::end_frame() {
  pressed_.clear();
  clicked_ = false;
}

bool Input::is_key_down(std::string_view name) const {
  return std::any_of(held_.begin(), held_.end(), [&](const HeldKey& held) { return held.name == name; });
}

bool Input::was_key_pressed(std::string_view name) const {
  return std::find(pressed_.begin(), pressed_.end(), name) != pressed_.end();
}

}  // namespace quintet::mewlix

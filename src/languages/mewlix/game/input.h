// The keys and the mouse, as a frame sees them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "runtime/media.h"

namespace quintet::mewlix {

class Input {
 public:
  void apply(const InputEvent& event);
  // Forgets what went down since the last frame.
  void end_frame();

  bool is_key_down(std::string_view name) const;
  bool was_key_pressed(std::string_view name) const;
  bool is_button_down() const { return button_down_; }
  bool was_clicked() const { return clicked_; }
  // In units.
  double pointer_x() const { return pointer_x_; }
  double pointer_y() const { return pointer_y_; }

 private:
  // A key keeps the name that it went down with, whatever Shift does meanwhile.
  struct HeldKey {
    int key;
    std::string name;
  };

  std::vector<HeldKey> held_;
  std::vector<std::string> pressed_;
  bool button_down_ = false;
  bool clicked_ = false;
  double pointer_x_ = 0;
  double pointer_y_ = 0;
};

}  // namespace quintet::mewlix

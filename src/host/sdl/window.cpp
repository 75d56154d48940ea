// The window itself: showing pictures at the display's pace, and naming keys as the web does.
#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdlib>
#include <string>
#include <thread>

#include "base/error.h"
#include "base/utf8.h"
#include "host/sdl/libraries.h"

#ifdef QUINTET_HAS_SDL

namespace quintet::sdl {
namespace {

using Clock = std::chrono::steady_clock;

constexpr int kPreferredSide = 768;
constexpr int kFallbackRate = 60;

struct KeyName {
  SDL_Keycode key;
  const char* name;
};

constexpr KeyName kKeyNames[] = {
    {SDLK_RETURN, "Enter"},
    {SDLK_KP_ENTER, "Enter"},
    {SDLK_ESCAPE, "Escape"},
    {SDLK_TAB, "Tab"},
    {SDLK_BACKSPACE, "Backspace"},
    {SDLK_DELETE, "Delete"},
    {SDLK_INSERT, "Insert"},
    {SDLK_HOME, "Home"},
    {SDLK_END, "End"},
    {SDLK_PAGEUP, "PageUp"},
    {SDLK_PAGEDOWN, "PageDown"},
    {SDLK_LEFT, "ArrowLeft"},
    {SDLK_RIGHT, "ArrowRight"},
    {SDLK_UP, "ArrowUp"},
    {SDLK_DOWN, "ArrowDown"},
    {SDLK_LSHIFT, "Shift"},
    {SDLK_RSHIFT, "Shift"},
    {SDLK_LCTRL, "Control"},
    {SDLK_RCTRL, "Control"},
    {SDLK_LALT, "Alt"},
    {SDLK_RALT, "Alt"},
    {SDLK_LGUI, "Meta"},
    {SDLK_RGUI, "Meta"},
    {SDLK_CAPSLOCK, "CapsLock"},
};

// For a printing key this is what it types unshifted. The text that follows the key's event, if any, replaces it.
std::string name_of(SDL_Keycode key) {
  for (const KeyName& known : kKeyNames) {
    if (known.key == key) return known.name;
  }
  if (key >= SDLK_F1 && key <= SDLK_F12) return concat("F", key - SDLK_F1 + 1);
  std::string typed;
  if (key >= ' ' && static_cast<char32_t>(key) <= kLastCodePoint) append_utf8(typed, static_cast<char32_t>(key));
  return typed;
}

SDL_Rect centred_square(int width, int height) {
  const int side = std::max(1, std::min(width, height));
  return {(width - side) / 2, (height - side) / 2, side, side};
}

// With none of these set there is no session to show a window in, and looking for one makes Wayland's library complain.
bool may_have_display() {
  constexpr const char* kSigns[] = {"DISPLAY", "WAYLAND_DISPLAY", "XDG_RUNTIME_DIR", "SDL_VIDEODRIVER"};
  return std::ranges::any_of(kSigns, [](const char* name) { return std::getenv(name) != nullptr; });
}

// SDL has one queue of events, which only the thread that started its video may read. So one window exists at a time.
class SoleWindow {
 public:
  SoleWindow() {
    if (is_taken_.test_and_set()) fail("cannot open a window: another game in this process has one");
  }
  ~SoleWindow() { is_taken_.clear(); }
  SoleWindow(const SoleWindow&) = delete;
  SoleWindow& operator=(const SoleWindow&) = delete;

 private:
  static inline std::atomic_flag is_taken_;
};

class SdlWindow final : public Window {
 public:
  explicit SdlWindow(const Core& core) : core_(core), video_(core, SDL_INIT_VIDEO) {}

  // Where it finds no display, SDL falls back on a driver that shows nothing. Only a user who asks for that wants it.
  bool has_display() const {
    if (!video_.is_running()) return false;
    const std::string_view driver = core_.GetCurrentVideoDriver();
    return (driver != "offscreen" && driver != "dummy") || core_.GetHint(SDL_HINT_VIDEODRIVER) != nullptr;
  }

  void open(std::string_view title) {
    SDL_Rect room = {0, 0, kPreferredSide, kPreferredSide};
    core_.GetDisplayUsableBounds(0, &room);
    const int side = std::min({kPreferredSide, room.w, room.h});
    core_.SetHint(SDL_HINT_RENDER_SCALE_QUALITY, "linear");
    // The click that gives the window the focus should also start the game.
    core_.SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    window_.reset(core_.CreateWindow(std::string(title).c_str(), SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, side,
                                     side, SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI));
    if (!window_) core_.fail_to("open a window");
    renderer_.reset(core_.CreateRenderer(window_.get(), -1, SDL_RENDERER_PRESENTVSYNC));
    if (!renderer_) renderer_.reset(core_.CreateRenderer(window_.get(), -1, SDL_RENDERER_SOFTWARE));
    if (!renderer_) core_.fail_to("draw in the window");
  }

  void present(const Image& picture, Pixel border) override {
    auto turn = take_turn();
    if (texture_ == nullptr) {
      texture_ = core_.CreateTexture(renderer_.get(), SDL_PIXELFORMAT_RGBA32, SDL_TEXTUREACCESS_STREAMING,
                                     picture.width, picture.height);
      if (texture_ == nullptr) core_.fail_to("draw in the window");
    }
    core_.UpdateTexture(texture_, nullptr, picture.pixels.data(), picture.width * static_cast<int>(sizeof(Pixel)));
    SDL_Point size = {};
    core_.GetRendererOutputSize(renderer_.get(), &size.x, &size.y);
    const SDL_Rect square = centred_square(size.x, size.y);
    core_.SetRenderDrawColor(renderer_.get(), border.red, border.green, border.blue, SDL_ALPHA_OPAQUE);
    core_.RenderClear(renderer_.get());
    core_.RenderCopy(renderer_.get(), texture_, nullptr, &square);
    core_.RenderPresent(renderer_.get());
    schedule_next_frame();
    turn.unlock();
    std::this_thread::sleep_until(next_frame_);
  }

  std::vector<InputEvent> take_events() override {
    const auto turn = take_turn();
    std::vector<InputEvent> events;
    bool follows_key = false;
    for (SDL_Event event; core_.PollEvent(&event) != 0;) {
      if (event.type == SDL_TEXTINPUT && follows_key) events.back().key_name = event.text.text;
      follows_key = event.type == SDL_KEYDOWN && event.key.repeat == 0;
      translate(event, events);
    }
    return events;
  }

  double seconds() override { return std::chrono::duration<double>(Clock::now() - opened_).count(); }

 private:
  void translate(const SDL_Event& event, std::vector<InputEvent>& events) const {
    using enum InputEvent::Kind;
    const bool is_button = event.type == SDL_MOUSEBUTTONDOWN || event.type == SDL_MOUSEBUTTONUP;
    if (event.type == SDL_QUIT) {
      events.push_back({Closed});
    } else if (event.type == SDL_WINDOWEVENT && event.window.event == SDL_WINDOWEVENT_FOCUS_LOST) {
      events.push_back({FocusLost});
    } else if (event.type == SDL_KEYDOWN && event.key.repeat == 0) {
      events.push_back({KeyDown, event.key.keysym.scancode, name_of(event.key.keysym.sym)});
    } else if (event.type == SDL_KEYUP) {
      events.push_back({KeyUp, event.key.keysym.scancode});
    } else if (event.type == SDL_MOUSEMOTION) {
      events.push_back(pointer_event(PointerMoved, event.motion.x, event.motion.y));
    } else if (is_button && event.button.button == SDL_BUTTON_LEFT) {
      events.push_back(
          pointer_event(event.type == SDL_MOUSEBUTTONDOWN ? ButtonDown : ButtonUp, event.button.x, event.button.y));
    }
  }

  InputEvent pointer_event(InputEvent::Kind kind, int x, int y) const {
    SDL_Point size = {};
    core_.GetWindowSize(window_.get(), &size.x, &size.y);
    const SDL_Rect square = centred_square(size.x, size.y);
    const double side = square.w;
    return {.kind = kind, .x = (x - square.x) / side, .y = (y - square.y) / side};
  }

  // Some drivers claim to wait for the display and don't, and none does for a hidden window. With one that does, the
  // time has passed already.
  void schedule_next_frame() {
    SDL_RendererInfo renderer = {};
    SDL_DisplayMode display = {};
    core_.GetRendererInfo(renderer_.get(), &renderer);
    core_.GetCurrentDisplayMode(core_.GetWindowDisplayIndex(window_.get()), &display);
    const bool follows_display = (renderer.flags & SDL_RENDERER_PRESENTVSYNC) != 0 && display.refresh_rate > 0;
    // A display's rate is given rounded, and we must not be the slower.
    const int rate = follows_display ? display.refresh_rate + 1 : kFallbackRate;
    next_frame_ = std::max(next_frame_ + Clock::duration(std::chrono::seconds(1)) / rate, Clock::now());
  }

  const Core& core_;
  SoleWindow claim_;
  Subsystem video_;
  Owned<SDL_Window> window_{nullptr, {core_.DestroyWindow}};
  Owned<SDL_Renderer> renderer_{nullptr, {core_.DestroyRenderer}};
  // The renderer owns it.
  SDL_Texture* texture_ = nullptr;
  Clock::time_point opened_ = Clock::now();
  Clock::time_point next_frame_ = opened_;
};

}  // namespace

std::unique_ptr<Window> open_window(const Core& core, std::string_view title) {
  if (!may_have_display()) return nullptr;
  auto window = std::make_unique<SdlWindow>(core);
  if (!window->has_display()) return nullptr;
  window->open(title);
  return window;
}

}  // namespace quintet::sdl

#endif

// The start screen and the frame loop.
#include "languages/mewlix/game/play.h"

#include <utility>

#include "base/numbers.h"
#include "languages/mewlix/game/game.h"
#include "languages/mewlix/library/graphic.h"
#include "languages/mewlix/printing.h"
#include "languages/mewlix/semantics.h"
#include "runtime/host.h"

namespace quintet::mewlix {
namespace {

constexpr double kHeadlessDelta = 1.0 / 60;

// Clears the canvas and calls a function that draws on it. Meanwhile `meow` draws too.
void draw_with(Vm& vm, Value function, double delta) {
  struct Drawing {
    ~Drawing() { runtime.show_meow = print_line; }
    Runtime& runtime;
  } drawing{runtime_of(vm)};
  drawing.runtime.show_meow = draw_meow;
  Game& game = game_of(vm);
  game.canvas.clear();
  game.delta = delta;
  vm.safepoint();
  if (!function.is(Tag::Undefined)) vm.call(function, Value::floating(delta));
}

void save_picture(Vm& vm, std::string_view path) {
  Image picture;
  game_of(vm).canvas.flatten(game_of(vm).background, picture);
  with_error_id(ErrorId::Graphic, "cannot save the screenshot: ", [&] {
    vm.host().write_file(path, vm.host().media().encode_png(picture), WriteMode::Replace);
  });
}

void play_headless(Vm& vm, uint64_t frames, const std::optional<std::string>& screenshot) {
  load_resources(vm, Media::Audible::No);
  for (uint64_t frame = 0; frame < frames; ++frame) draw_with(vm, runtime_of(vm).kept(Kept::Frame), kHeadlessDelta);
  if (screenshot) save_picture(vm, *screenshot);
}

class Player {
 public:
  Player(Vm& vm, std::unique_ptr<Window> window) : vm_(vm), game_(game_of(vm)), window_(std::move(window)) {}

  void play() {
    load_resources(vm_, Media::Audible::Yes);
    draw_start_screen();
    while (phase_ != Phase::Closed) {
      if (phase_ == Phase::Playing) run_frame();
      vm_.poll();
      vm_.host().flush();
      window_->present(picture_, over_white(game_.background));
      for (const InputEvent& event : window_->take_events()) handle(event);
    }
  }

 private:
  enum class Phase : uint8_t { StartScreen, Playing, Paused, Closed };

  void draw_start_screen() {
    draw_with(vm_, runtime_of(vm_).kept(Kept::Thumbnail), 0);
    game_.canvas.fill(0, 0, kCanvasPixels, kCanvasPixels, {0, 0, 0, 128});
    // The play sign: a triangle of whole units, a little right of the middle so that it looks centred.
    constexpr int kColumns = 12;
    constexpr int kStep = 2 * kUnitPixels;
    for (int column = 0; column < kColumns; ++column) {
      const int left = kCanvasPixels / 2 + (column - 5) * kStep;
      const int reach = (kColumns - column) * kUnitPixels;
      const int middle = kCanvasPixels / 2;
      game_.canvas.fill(left, middle - reach, left + kStep, middle + reach, kWhite);
    }
    game_.canvas.flatten(game_.background, picture_);
  }

  // A frame is told the time between the two before it.
  void run_frame() {
    const double now = window_->seconds();
    const double elapsed = last_frame_ ? now - *last_frame_ : 0;
    last_frame_ = now;
    game_.mixer.advance(elapsed);
    draw_with(vm_, runtime_of(vm_).kept(Kept::Frame), std::exchange(next_delta_, elapsed));
    game_.input.end_frame();
    game_.canvas.flatten(game_.background, picture_);
  }

  void handle(const InputEvent& event) {
    using enum InputEvent::Kind;
    if (event.kind == Closed || phase_ == Phase::Closed) {
      phase_ = Phase::Closed;
    } else if (event.key_name == "F9") {
      game_.mixer.toggle_mute();
    } else if (event.key_name == "F10") {
      toggle_pause();
    } else if (event.key_name == "F12") {
      take_screenshot();
    } else if (phase_ == Phase::Playing || (event.kind != KeyDown && event.kind != ButtonDown)) {
      game_.input.apply(event);
    } else if (phase_ == Phase::StartScreen &&
               (event.kind == ButtonDown || event.key_name == "Enter" || event.key_name == " ")) {
      phase_ = Phase::Playing;
    }
  }

  void toggle_pause() {
    if (phase_ == Phase::StartScreen) return;
    phase_ = phase_ == Phase::Playing ? Phase::Paused : Phase::Playing;
    game_.mixer.set_paused(phase_ == Phase::Paused);
    if (phase_ == Phase::Paused) {
      paused_at_ = window_->seconds();
    } else if (last_frame_) {
      *last_frame_ += window_->seconds() - paused_at_;
    }
  }

  // A failure is not worth the player's game.
  void take_screenshot() {
    try {
      save_picture(vm_, concat("mewlix-screenshot-", vm_.host().milliseconds_since_1970(), ".png"));
    } catch (const ScriptError& error) {
      print_line(vm_, error.message);
    }
  }

  Vm& vm_;
  Game& game_;
  std::unique_ptr<Window> window_;
  Image picture_;
  Phase phase_ = Phase::StartScreen;
  std::optional<double> last_frame_;
  double next_delta_ = 0;
  double paused_at_ = 0;
};

}  // namespace

PlayOptions play_options(std::string title, const std::string* frames, const std::string* screenshot) {
  PlayOptions options{std::move(title), {}, {}};
  if (frames != nullptr) {
    options.frames = parse_unsigned(*frames);
    if (!options.frames) fail("--frames needs a whole number, not '", *frames, "'");
  }
  if (screenshot != nullptr) {
    if (frames == nullptr) fail("--screenshot needs --frames, which says what frame to save");
    options.screenshot = *screenshot;
  }
  return options;
}

bool play_game(Vm& vm, const PlayOptions& options) {
  if (runtime_of(vm).kept(Kept::Frame).is(Tag::Undefined)) {
    if (!options.frames) return false;
    raise_with_help(ErrorId::Graphic, "the program started no game, so there are no frames to run",
                    "a game starts with 'graphic.init(function)'");
  }
  if (options.frames) {
    play_headless(vm, *options.frames, options.screenshot);
    return true;
  }
  std::unique_ptr<Window> window =
      with_error_id(ErrorId::Graphic, "", [&] { return vm.host().media().open_window(options.title); });
  if (!window) {
    raise_with_help(ErrorId::Graphic, "there is no display to open the game's window on",
                    "'--frames N --screenshot FILE.png' runs a game without one");
  }
  Player(vm, std::move(window)).play();
  return true;
}

}  // namespace quintet::mewlix

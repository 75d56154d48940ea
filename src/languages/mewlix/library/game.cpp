// The functions of `std.graphic` that start a game, queue its resources and read its input.
#include "languages/mewlix/game/game.h"

#include <optional>
#include <utility>

#include "languages/mewlix/library/graphic.h"
#include "languages/mewlix/semantics.h"

namespace quintet::mewlix {
namespace {

bool is_started(Vm& vm) { return !runtime_of(vm).kept(Kept::Frame).is(Tag::Undefined); }

void init(Vm& vm, Callback frame) {
  if (is_started(vm)) raise(ErrorId::Graphic, "the game is already started");
  runtime_of(vm).kept(Kept::Frame) = frame.value;
}

void thumbnail(Vm& vm, Callback draw) { runtime_of(vm).kept(Kept::Thumbnail) = draw.value; }

void init_with_thumbnail(Vm& vm, Callback frame) {
  thumbnail(vm, frame);
  init(vm, frame);
}

double delta(Vm& vm) { return game_of(vm).delta; }

void enqueue(Vm& vm, const Native& function, Resource resource) {
  const std::vector<CallRecord> calls = vm.calls(1);
  if (!calls.empty()) resource.queued_at = calls.front().location;
  unstarted_game(vm, function).enqueue(vm.heap(), std::move(resource));
}

void load(Vm& vm, const Native& self, std::string_view key, std::string_view path, std::optional<Value> crop) {
  Resource resource{.key = std::string(key), .path = std::string(path)};
  if (crop && !crop->is(Tag::Nil)) resource.crop = area_of(vm, *crop);
  enqueue(vm, self, std::move(resource));
}

void sprite_sheet(Vm& vm, const Native& self, std::string_view path, Link* frames) {
  enqueue(vm, self, {.kind = Resource::Kind::SpriteSheet, .path = std::string(path), .frames = frames});
  push_back(vm.heap(), runtime_of(vm).keep<List>(Kept::SpriteFrames, [&] { return new_list(vm.heap(), Tag::List); }),
            frames);
}

void load_text(Vm& vm, const Native& self, std::string_view path) {
  enqueue(vm, self, {.kind = Resource::Kind::Text, .path = std::string(path)});
}

std::string_view get_text(Vm& vm, const Native& self, std::string_view path) {
  return find_loaded(started_game(vm, self).texts, path, "text");
}

bool key_down(Vm& vm, const Native& self, std::string_view key) {
  return started_game(vm, self).input.is_key_down(key);
}

bool key_pressed(Vm& vm, const Native& self, std::string_view key) {
  return started_game(vm, self).input.was_key_pressed(key);
}

Record* keys(Vm& vm) {
  const auto name = [&](std::string_view text) { return new_string(vm.heap(), text); };
  return new_box(vm, {{"space", name(" ")},
                      {"enter", name("Enter")},
                      {"left", name("ArrowLeft")},
                      {"right", name("ArrowRight")},
                      {"up", name("ArrowUp")},
                      {"down", name("ArrowDown")}});
}

bool mouse_down(Vm& vm) { return game_of(vm).input.is_button_down(); }
bool mouse_click(Vm& vm) { return game_of(vm).input.was_clicked(); }
Value mouse_position(Vm& vm) { return new_vector(vm, game_of(vm).input.pointer_x(), game_of(vm).input.pointer_y()); }

constexpr Native kRows[] = {
    define<init>({.name = "graphic.init",
                  .parameters = "frame",
                  .result = "nothing",
                  .summary = "Starts the game, and returns. Once the program has finished, the window opens and "
                             "`frame(seconds)` is called for every frame.",
                  .example = "graphic.init(🐈 (seconds) -> graphic.paint(\"teal\"))"}),
    define<init_with_thumbnail>({.name = "graphic.init_",
                                 .parameters = "frame",
                                 .result = "nothing",
                                 .summary = "Like `init`, and the same function draws the start screen.",
                                 .example = "graphic.init_(🐈 (seconds) -> graphic.paint(\"teal\"))"}),
    define<thumbnail>({.name = "graphic.thumbnail",
                       .parameters = "draw",
                       .result = "nothing",
                       .summary = "Sets the function that draws the picture behind the play sign.",
                       .example = "graphic.thumbnail(🐈 () -> graphic.draw(\"title\"))"}),
    define<delta>({.name = "graphic.delta",
                   .result = "number",
                   .summary = "The seconds that the present frame was given; 0 before the first.",
                   .example = "takes std.graphic\nmeow graphic.delta()",
                   .output = "0"}),
    define<load>({.name = "graphic.load",
                  .parameters = "key, path, crop?",
                  .result = "nothing",
                  .summary = "Before the start: queues an image, a sound or a font, told by its extension. A "
                             "rectangle as `crop` keeps that part of an image.",
                  .example = "graphic.load(\"boat\", \"./assets/boat.png\")",
                  .details = kCurriedIn3}),
    define<sprite_sheet>({.name = "graphic.spritesheet",
                          .parameters = "path, frames",
                          .result = "nothing",
                          .summary = "Before the start: queues an image to be cut into sprites. Each frame is a box "
                                     "of a `key` and a `rect`.",
                          .example = "graphic.spritesheet(\"./tiles.png\", "
                                     "[📦 [key: \"wall\", rect: new graphic.Rectangle(8, 0, 8, 8)]])",
                          .details = kCurriedIn2}),
    define<load_text>({.name = "graphic.load_text",
                       .parameters = "path",
                       .result = "nothing",
                       .summary = "Before the start: queues a text file.",
                       .example = "graphic.load_text(\"./levels.txt\")"}),
    define<get_text>({.name = "graphic.get_text",
                      .parameters = "path",
                      .result = "string",
                      .summary = "In a frame: the text that was queued under exactly this path.",
                      .example = "mew levels = graphic.get_text(\"./levels.txt\")"}),
    define<key_down>({.name = "graphic.key_down",
                      .parameters = "key",
                      .result = "boolean",
                      .summary = "In a frame: whether the key is held. It is named by what it types, or as on the "
                                 "web: `\"Escape\"`, `\"ArrowUp\"`.",
                      .example = "pounce when graphic.key_down(\"d\"); x = x + 1; ~meow"}),
    define<key_pressed>({.name = "graphic.key_pressed",
                         .parameters = "key",
                         .result = "boolean",
                         .summary = "In a frame: whether the key went down since the last one.",
                         .example = "pounce when graphic.key_pressed(graphic.keys.space); jump(); ~meow"}),
    define<keys>({.name = "graphic.keys",
                  .parameters = "(a constant)",
                  .result = "box",
                  .summary = "The names of the keys `space`, `enter`, `left`, `right`, `up` and `down`.",
                  .example = "takes std.graphic\nmeow graphic.keys.up",
                  .output = "ArrowUp",
                  .details = kConstant}),
    define<mouse_down>({.name = "graphic.mouse_down",
                        .result = "boolean",
                        .summary = "Whether the left button is held, having gone down over the canvas.",
                        .example = "takes std.graphic\nmeow graphic.mouse_down()",
                        .output = "false"}),
    define<mouse_click>({.name = "graphic.mouse_click",
                         .result = "boolean",
                         .summary = "Whether the left button went down over the canvas since the last frame.",
                         .example = "takes std.graphic\nmeow graphic.mouse_click()",
                         .output = "false"}),
    define<mouse_position>({.name = "graphic.mouse_position",
                            .result = "Vector2",
                            .summary = "Where the pointer last was over the canvas, in units and not rounded.",
                            .example = "takes std.graphic\nmeow graphic.mouse_position().x",
                            .output = "0"}),
};

}  // namespace

constexpr Topic kGameTopic("std.graphic: starting, loading and input", kRows);

Game& started_game(Vm& vm, const Native& function) {
  if (!is_started(vm)) {
    raise_with_help(ErrorId::Graphic, concat(function.name, " can only be used once the game is started"),
                    "call it in the function that you give to graphic.init");
  }
  return game_of(vm);
}

Game& unstarted_game(Vm& vm, const Native& function) {
  if (is_started(vm)) raise(ErrorId::Graphic, function.name, " can only be used before graphic.init");
  return game_of(vm);
}

}  // namespace quintet::mewlix

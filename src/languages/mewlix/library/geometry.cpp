// The clowders Vector2 and Rectangle of `std.graphic`, and `lerp`.
#include <cmath>

#include "languages/mewlix/clowders.h"
#include "languages/mewlix/library/graphic.h"
#include "languages/mewlix/semantics.h"

namespace quintet::mewlix {
namespace {

struct Point {
  double x;
  double y;
};

Point point_of(Vm& vm, Value point) { return {number_of(vm, point, "x"), number_of(vm, point, "y")}; }

void wake_vector(Vm& vm, Value home, double x, double y) { set_numbers(vm, home, {{"x", x}, {"y", y}}); }
constexpr Native kWakeVector = define<wake_vector>({.name = "new Vector2", .parameters = "x, y", .details = kMethod});

Value vector_clowder(Vm& vm) {
  Shape* clowder = new_library_clowder(vm.heap(), "Vector2", kWakeVector, kVector2Topic);
  Record* model = new_record(vm.heap(), clowder);
  wake_vector(vm, model, 0, 0);
  runtime_of(vm).kept(Kept::Vector2Shape) = model->shape;
  return clowder;
}

Value add(Vm& vm, Value home, Value other) {
  const Point one = point_of(vm, home);
  const Point two = point_of(vm, other);
  return new_vector(vm, one.x + two.x, one.y + two.y);
}

Value multiply(Vm& vm, Value home, Value other) {
  const Point one = point_of(vm, home);
  const Point two = point_of(vm, other);
  return new_vector(vm, one.x * two.x, one.y * two.y);
}

double dot(Vm& vm, Value home, Value other) {
  const Point one = point_of(vm, home);
  const Point two = point_of(vm, other);
  return one.x * two.x + one.y * two.y;
}

double distance(Vm& vm, Value home, Value other) {
  const Point one = point_of(vm, home);
  const Point two = point_of(vm, other);
  return std::sqrt((one.x - two.x) * (one.x - two.x) + (one.y - two.y) * (one.y - two.y));
}

Value clamp_vector(Vm& vm, Value home, Value least, Value most) {
  const Point point = point_of(vm, home);
  const Point low = point_of(vm, least);
  const Point high = point_of(vm, most);
  return new_vector(vm, clamp(point.x, low.x, high.x), clamp(point.y, low.y, high.y));
}

void wake_rectangle(Vm& vm, Value home, double x, double y, double width, double height) {
  set_numbers(vm, home, {{"x", x}, {"y", y}, {"width", width}, {"height", height}});
}
constexpr Native kWakeRectangle =
    define<wake_rectangle>({.name = "new Rectangle", .parameters = "x, y, width, height", .details = kMethod});

Value rectangle_clowder(Vm& vm) { return new_library_clowder(vm.heap(), "Rectangle", kWakeRectangle, kRectangleTopic); }

bool contains(Vm& vm, Value home, Value other) {
  const Area area = area_of(vm, home);
  const Point point = point_of(vm, other);
  return area.x <= point.x && point.x < area.x + area.width && area.y <= point.y && point.y < area.y + area.height;
}

bool collides(Vm& vm, Value home, Value other) {
  const Area one = area_of(vm, home);
  const Area two = area_of(vm, other);
  return two.x < one.x + one.width && two.x + two.width > one.x && two.y < one.y + one.height &&
         two.y + two.height > one.y;
}

double lerp(double from, double to, double part) { return from + (to - from) * part; }

constexpr Native kRows[] = {
    define<vector_clowder>({.name = "graphic.Vector2",
                            .parameters = "x, y",
                            .result = "clowder",
                            .summary = "The clowder of points and directions. Wherever one is wanted, any box with "
                                       "the numbers `x` and `y` will do.",
                            .example = "from std.graphic takes Vector2\nmeow new Vector2(5, 12).y",
                            .output = "12",
                            .details = kConstant}),
    define<rectangle_clowder>({.name = "graphic.Rectangle",
                               .parameters = "x, y, width, height",
                               .result = "clowder",
                               .summary = "The clowder of rectangles. Wherever one is wanted, any box with these "
                                          "four numbers will do.",
                               .example = "from std.graphic takes Rectangle\nmeow new Rectangle(1, 2, 16, 9).width",
                               .output = "16",
                               .details = kConstant}),
    define<lerp>({.name = "graphic.lerp",
                  .parameters = "from, to, part",
                  .result = "number",
                  .summary = "The number that lies that part of the way from one to the other, or beyond.",
                  .example = "takes std.graphic\nmeow graphic.lerp(40, 80, 0.25)",
                  .output = "50",
                  .details = kCurriedIn3}),
};

constexpr Native kVector2Rows[] = {
    define<add>({.name = "Vector2.add",
                 .parameters = "other",
                 .result = "Vector2",
                 .summary = "The sum of two vectors.",
                 .example = "from std.graphic takes Vector2\nmeow new Vector2(5, 12).add(📦 [x: 1, y: 2]).y",
                 .output = "14",
                 .details = kMethod}),
    define<multiply>({.name = "Vector2.mul",
                      .parameters = "other",
                      .result = "Vector2",
                      .summary = "The product of two vectors, `x` with `x` and `y` with `y`.",
                      .example = "from std.graphic takes Vector2\nmeow new Vector2(5, 12).mul(📦 [x: 1, y: 2]).y",
                      .output = "24",
                      .details = kMethod}),
    define<dot>({.name = "Vector2.dot",
                 .parameters = "other",
                 .result = "number",
                 .summary = "The dot product.",
                 .example = "from std.graphic takes Vector2\nmeow new Vector2(5, 12).dot(📦 [x: 1, y: 2])",
                 .output = "29",
                 .details = kMethod}),
    define<distance>({.name = "Vector2.distance",
                      .parameters = "other",
                      .result = "number",
                      .summary = "How far two points lie apart.",
                      .example = "from std.graphic takes Vector2\nmeow new Vector2(5, 12).distance(📦 [x: 0, y: 0])",
                      .output = "13",
                      .details = kMethod}),
    define<clamp_vector>({.name = "Vector2.clamp",
                          .parameters = "low, high",
                          .result = "Vector2",
                          .summary = "The nearest point within the rectangle that has those two corners.",
                          .example = "from std.graphic takes Vector2\n"
                                     "meow new Vector2(5, 12).clamp(new Vector2(0, 0), new Vector2(9, 9)).y",
                          .output = "9",
                          .details = kMethod}),
};

constexpr Native kRectangleRows[] = {
    define<contains>({.name = "Rectangle.contains",
                      .parameters = "point",
                      .result = "boolean",
                      .summary = "Whether the point lies inside. The right and bottom edges are outside.",
                      .example = "from std.graphic takes Rectangle\n"
                                 "meow new Rectangle(0, 0, 16, 9).contains(📦 [x: 16, y: 4])",
                      .output = "false",
                      .details = kMethod}),
    define<collides>({.name = "Rectangle.collides",
                      .parameters = "other",
                      .result = "boolean",
                      .summary = "Whether two rectangles overlap by more than an edge.",
                      .example = "from std.graphic takes Rectangle\n"
                                 "meow new Rectangle(0, 0, 16, 9).collides(new Rectangle(15, 8, 4, 4))",
                      .output = "true",
                      .details = kMethod}),
};

}  // namespace

constexpr Topic kGeometryTopic("std.graphic: geometry", kRows);
constexpr Topic kVector2Topic("The methods of Vector2", kVector2Rows);
constexpr Topic kRectangleTopic("The methods of Rectangle", kRectangleRows);

Value property_of(Vm& vm, Value object, std::string_view name) {
  // It is nearly always among the first few fields, and comparing their names is quicker than interning this one.
  constexpr size_t kFieldsToScan = 8;
  if (const Record* record = object.to<Record>()) {
    for (size_t slot = 0; slot < record->size && slot < kFieldsToScan; ++slot) {
      if (record->shape->field_name(slot).as<String>()->view() == name) return (*record)[slot];
    }
  }
  return runtime_of(vm).get_field(vm, object, intern(vm.heap(), name));
}

double number_of(Vm& vm, Value object, std::string_view name) {
  const Value value = property_of(vm, object, name);
  if (!value.is(Tag::Float)) {
    raise(ErrorId::TypeMismatch, "the '", name, "' of this ", type_name(type_of(object)), " must be a number, not ",
          type_phrase(value));
  }
  return value.as_float();
}

Area area_of(Vm& vm, Value rectangle) {
  return {number_of(vm, rectangle, "x"), number_of(vm, rectangle, "y"), number_of(vm, rectangle, "width"),
          number_of(vm, rectangle, "height")};
}

void set_numbers(Vm& vm, Value object, std::initializer_list<NumberField> fields) {
  for (const NumberField& field : fields) {
    runtime_of(vm).set_field(vm, object, intern(vm.heap(), field.name), Value::floating(field.value));
  }
}

Value new_vector(Vm& vm, double x, double y) {
  Value fields[] = {Value::floating(x), Value::floating(y)};
  return new_record(vm.heap(), runtime_of(vm).kept(Kept::Vector2Shape).as<Shape>(), {fields, 2});
}

}  // namespace quintet::mewlix

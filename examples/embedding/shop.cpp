// A shop whose owner scripts the discounts. The script can ask for prices, and can do nothing else.
#include <quintet/quintet.h>

#include <iostream>

constexpr std::string_view kRules = R"(
fn total(basket) {
    let cents = basket . map(price) . sum
    if len(basket) >= 3 then cents * 9 / 10 else cents
}
fn stall() { loop {} }
)";

int main() {
  using namespace std::chrono_literals;
  const std::map<std::string, int> prices = {{"tea", 350}, {"scone", 275}};

  quintet::Engine engine({.limits = {.time = 1s, .memory = 64 << 20}});
  engine.define("price", [&](const std::string& item) {
    if (!prices.contains(item)) throw std::runtime_error("we have no " + item);
    return prices.at(item);
  });
  const quintet::Script rules = engine.run("cordy", kRules);

  for (const auto& basket : {std::vector{"tea", "tea", "scone"}, std::vector{"soup"}}) {
    try {
      std::cout << rules.call<int>("total", basket) << " cents\n";
    } catch (const quintet::Error& error) {
      std::cout << "line " << error.position.line << ": " << error.message << "\n";
    }
  }

  try {
    rules.call("stall");
  } catch (const quintet::Error& error) {
    std::cout << error.message << "\n";
  }
}

// A value on its way into or out of a script: a plain tree that belongs to no language and no engine.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace quintet {

namespace detail {

template <typename T>
concept Integer = std::integral<T> && !std::same_as<T, bool> && !std::same_as<T, char>;
template <typename T>
concept Text = std::convertible_to<const T&, std::string_view> && !std::same_as<T, std::nullptr_t>;
template <typename T>
concept Mapping = requires {
  typename T::mapped_type;
};
template <typename T>
concept Collection = !Text<T> && !Mapping<T> && requires(const T& items) {
  typename T::value_type;
  items.begin();
};
template <typename T>
concept Optional = std::same_as<T, std::optional<typename T::value_type>>;

}  // namespace detail

class Data {
 public:
  enum class Kind { Nothing, Bool, Integer, Float, String, List, Map };
  using List = std::vector<Data>;
  // In the script's own order.
  using Map = std::vector<std::pair<Data, Data>>;

  Data() = default;
  Data(std::nullptr_t) {}
  Data(List items) : value_(std::move(items)) {}
  Data(Map entries) : value_(std::move(entries)) {}
  // A template, so that no pointer becomes a bool.
  template <std::same_as<bool> T>
  Data(T truth) : value_(truth) {}
  // Throws Error if it doesn't fit 64 signed bits.
  template <detail::Integer T>
  Data(T number) : value_(static_cast<int64_t>(number)) {
    if (!std::in_range<int64_t>(number)) fail_range(std::to_string(number));
  }
  template <std::floating_point T>
  Data(T number) : value_(static_cast<double>(number)) {}
  template <detail::Text T>
  Data(const T& text) : value_(std::string(std::string_view(text))) {}
  template <detail::Optional T>
  Data(const T& maybe) : Data(maybe ? Data(*maybe) : Data()) {}
  template <detail::Collection T>
  Data(const T& items) : value_(List(items.begin(), items.end())) {}
  template <detail::Mapping T>
  Data(const T& entries) : value_(Map(entries.begin(), entries.end())) {}

  Kind kind() const { return static_cast<Kind>(value_.index()); }

  // The value as any type that a Data can be made from, but for pointers and views. An integer may be read as a float,
  // and a whole float as an integer. Throws Error if the value is of another kind, or doesn't fit.
  template <typename T>
  T as() const {
    if constexpr (std::same_as<T, Data>) {
      return *this;
    } else if constexpr (std::same_as<T, bool>) {
      return get<Kind::Bool>();
    } else if constexpr (detail::Integer<T>) {
      const int64_t number = whole_number();
      if (!std::in_range<T>(number)) fail_range(std::to_string(number));
      return static_cast<T>(number);
    } else if constexpr (std::floating_point<T>) {
      return kind() == Kind::Integer ? static_cast<T>(get<Kind::Integer>()) : static_cast<T>(get<Kind::Float>());
    } else if constexpr (std::same_as<T, std::string>) {
      return get<Kind::String>();
    } else if constexpr (detail::Optional<T>) {
      return kind() == Kind::Nothing ? T() : T(as<typename T::value_type>());
    } else if constexpr (std::same_as<T, Map>) {
      return entries();
    } else if constexpr (detail::Mapping<T>) {
      T result;
      for (const auto& [key, value] : entries()) {
        result.emplace(key.template as<typename T::key_type>(), value.template as<typename T::mapped_type>());
      }
      return result;
    } else {
      static_assert(detail::Collection<T>, "a script's value can't be read as this type");
      T result;
      for (const Data& item : items()) result.insert(result.end(), item.as<typename T::value_type>());
      return result;
    }
  }

  // The parts of a list or a map, without a copy. An empty list is a map too, as some languages can't tell them apart.
  const List& items() const { return get<Kind::List>(); }
  const Map& entries() const;

  bool operator==(const Data& other) const;

 private:
  using Storage = std::variant<std::monostate, bool, int64_t, double, std::string, List, Map>;

  template <Kind kWanted>
  const std::variant_alternative_t<static_cast<size_t>(kWanted), Storage>& get() const {
    if (kind() != kWanted) fail_kind(kWanted);
    return std::get<static_cast<size_t>(kWanted)>(value_);
  }
  int64_t whole_number() const;
  [[noreturn]] void fail_kind(Kind wanted) const;
  [[noreturn]] static void fail_range(const std::string& number);

  Storage value_;
};

}  // namespace quintet

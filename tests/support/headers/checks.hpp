// What the generated static assertions are written in.
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <type_traits>

// How a value is passed: its size, negative for floating point, 0 for void.
template <class T> constexpr int width() {
  if constexpr (std::is_void_v<T>) return 0;
  else if constexpr (std::is_reference_v<T>) return sizeof(void *);
  else return std::is_floating_point_v<T> ? -int(sizeof(T)) : int(sizeof(T));
}

template <class... Types>
constexpr bool widths_are(std::initializer_list<int> declared, bool more) {
  constexpr int actual[] = {width<Types>()...};
  if (more ? declared.size() < sizeof...(Types) : declared.size() != sizeof...(Types)) return false;
  for (size_t i = 0; i < sizeof...(Types); i++) {
    if (actual[i] != declared.begin()[i]) return false;
  }
  return true;
}

template <class Result, class... Parameters>
constexpr bool signature_is(Result (*)(Parameters...), std::initializer_list<int> declared) {
  return widths_are<Result, Parameters...>(declared, false);
}

template <class Result, class... Parameters>
constexpr bool signature_is(Result (*)(Parameters..., ...), std::initializer_list<int> declared) {
  return widths_are<Result, Parameters...>(declared, true);
}

// A 32-bit constant may be declared with either sign.
constexpr bool bits_are(size_t size, int64_t actual, int64_t declared) {
  if (size == 8) return actual == declared;
  return declared >= INT32_MIN && declared <= UINT32_MAX && uint32_t(actual) == uint32_t(declared);
}

// A pointer constant, such as INVALID_HANDLE_VALUE, cannot stand in a static
// assertion. The optimizer removes the call when the values agree.
#define ASSERT_CONSTANT(name, declared) ASSERT_ON_LINE(name, #name, declared, __LINE__)
#define ASSERT_ON_LINE(value, text, declared, line) ASSERT_NUMBERED(value, text, declared, line)
#define ASSERT_NUMBERED(value, text, declared, n)                            \
  __attribute__((error("MISMATCH " text))) void mismatch_##n();              \
  void check_##n() {                                                         \
    if (!bits_are(sizeof(value), (int64_t)(value), declared)) mismatch_##n(); \
  }

template <class Guid> constexpr bool guid_is(Guid id, uint64_t high, uint64_t low) {
  uint64_t tail = 0;
  for (auto byte : id.Data4) tail = tail << 8 | byte;
  return (uint64_t(id.Data1) << 32 | uint64_t(id.Data2) << 16 | id.Data3) == high && tail == low;
}

#ifndef LINKMIX_RUNTIME_QUICK_LOG_H
#define LINKMIX_RUNTIME_QUICK_LOG_H

#include <array>
#include <cstdint>
#include <cstring>

namespace linkmix {

using Lanes = std::array<float, 4>;

// Natural logarithms of positive, normal numbers, to about seven digits. It has no branch and no
// table, so compilers take the four at once.
inline Lanes quick_log(const Lanes& values) {
  std::array<std::int32_t, 4> bits{};
  std::memcpy(bits.data(), values.data(), sizeof bits);
  Lanes powers{};
  for (int at = 0; at < 4; ++at) {
    // The power of two that leaves a factor between 2 / 3 and 4 / 3.
    const std::int32_t power = (bits[at] - 0x3f2aaaab) & -0x800000;
    bits[at] -= power;
    powers[at] = static_cast<float>(power) * (0.69314718F / 0x800000);
  }
  Lanes logs{};
  std::memcpy(logs.data(), bits.data(), sizeof bits);
  for (int at = 0; at < 4; ++at) {
    const float ratio = (logs[at] - 1) / (logs[at] + 1);
    const float square = ratio * ratio;
    logs[at] =
        powers[at] + ratio * (2 + square * (2.0F / 3 + square * (2.0F / 5 + square * (2.0F / 7))));
  }
  return logs;
}

}  // namespace linkmix

#endif

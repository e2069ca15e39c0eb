#include <boost/unordered/unordered_flat_map.hpp>
#include <string_view>

#include "key.h"

#if defined(KEY_IS_STRING)
using Map = boost::unordered_flat_map<std::string_view, Value>;
#else
#if defined(KEY_IS_STRUCT)
// Cheaper than boost::hash_combine. The map mixes the result.
static inline size_t hash_value(const Key &key) { return ((uint64_t)key.x << 32 | (uint32_t)key.y) + key.z * 0x9e3779b97f4a7c15; }
static inline bool operator==(const Key &a, const Key &b) { return a.x == b.x && a.y == b.y && a.z == b.z; }
#endif
using Map = boost::unordered_flat_map<Key, Value>;
#endif

#define MAP_RESERVE(map, n) (map)->reserve(n)
#include "standard.hpp"

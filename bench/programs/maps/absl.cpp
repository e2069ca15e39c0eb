#include <absl/container/btree_map.h>
#include <tuple>

#include "key.h"

#if defined(KEY_IS_STRING)
// For this key the tree compares three ways, once for each step.
using Map = absl::btree_map<absl::string_view, Value>;
#else
#if defined(KEY_IS_STRUCT)
static inline bool operator<(const Key &a, const Key &b) { return std::tie(a.x, a.y, a.z) < std::tie(b.x, b.y, b.z); }
#endif
using Map = absl::btree_map<Key, Value>;
#endif

#include "standard.hpp"

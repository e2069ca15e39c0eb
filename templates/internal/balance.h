/* Opens and closes gaps in a B-tree, and keeps it balanced. It only moves bytes, so all trees with
   one allocator share it.

   All leaves are at one depth, and no node is empty. A node is at least a third full, unless it is
   on the left or right edge of the tree. */
#pragma gengen template GengenBalance(name malloc = malloc, name free = free, allocator = void)

/* Where a branch's children start, which is the size of a leaf. */
static size_t leaf_size(unsigned cap, GengenNodeShape shape) {
    size_t pointer = sizeof(GengenNode *);
    return (gengen_node_header_size(shape) + cap * shape.size + pointer - 1) / pointer * pointer;
}

static size_t node_size(bool is_branch, unsigned cap, GengenNodeShape shape) {
    return leaf_size(cap, shape) + (is_branch ? (cap + 1) * sizeof(GengenNode *) : 0);
}

static size_t node_align(GengenNodeShape shape) {
    return shape.align > GENGEN_ALIGNOF(GengenNode) ? shape.align : GENGEN_ALIGNOF(GengenNode);
}

static GengenNode *new_node(bool is_branch, unsigned cap, GengenNodeShape shape, allocator *memory) {
    if (shape.size > (size_t)PTRDIFF_MAX / 2 / cap) return NULL;
    GengenNode *node = (GengenNode *)gengen_memory_allocate(...)(memory, node_size(is_branch, cap, shape), node_align(shape));
    if (!node) return NULL;
    node->parent = NULL;
    node->children = is_branch ? (GengenNode **)(void *)((char *)node + leaf_size(cap, shape)) : NULL;
    node->len = 0;
    node->cap = cap;
    return node;
}

static void free_node(GengenNode *node, GengenNodeShape shape, allocator *memory) {
    gengen_memory_release(...)(memory, node, node_size(node->children != NULL, node->cap, shape), node_align(shape));
}

static void move_entries(GengenNode *to, unsigned to_index, GengenNode *from, unsigned from_index, unsigned count,
                         GengenNodeShape shape) {
    gengen_bytes_move(gengen_node_entry(to, to_index, shape), gengen_node_entry(from, from_index, shape), count * shape.size);
}

/* Does nothing between leaves. */
static void move_children(GengenNode *to, unsigned to_index, GengenNode *from, unsigned from_index, unsigned count) {
    if (!from->children) return;
    gengen_bytes_move(to->children + to_index, from->children + from_index, count * sizeof(GengenNode *));
    if (to == from) return;
    for (unsigned i = 0; i < count; i++) to->children[to_index + i]->parent = to;
}

/* Makes room for an entry at `index`, and in a branch for the child after it. */
static void widen(GengenNode *node, unsigned index, GengenNodeShape shape) {
    move_entries(node, index + 1, node, index, node->len - index, shape);
    move_children(node, index + 2, node, index + 1, node->len - index);
    node->len++;
}

/* Takes out the entry at `index`, and in a branch the child after it. */
static void narrow(GengenNode *node, unsigned index, GengenNodeShape shape) {
    node->len--;
    move_entries(node, index, node, index + 1, node->len - index, shape);
    move_children(node, index + 1, node, index + 2, node->len - index);
}

/* How many entries stay in a full node that splits to take one at `index`. Keys that come in order
   would leave every node half empty, so at either end of the tree the split is at that end. */
static unsigned split_point(const GengenNode *node, unsigned index) {
    unsigned middle = node->len / 2, last = node->len - 1;
    if (index != 0 && index != node->len) return middle;
    for (; node->parent; node = node->parent) {
        if (node->parent->children[index == 0 ? 0 : node->parent->len] != node) return middle;
    }
    return index == 0 ? 0 : last;
}

static bool add_root(GengenNode **root, GengenNodeShape shape, allocator *memory) {
    GengenNode *top = new_node(true, shape.cap, shape, memory);
    if (!top) return false;
    top->children[0] = *root;
    (*root)->parent = top;
    *root = top;
    return true;
}

/* Splits a full node after `kept` entries, and its ancestors as far as they are full. It allocates
   on the way up and changes the tree on the way back, so a failure changes nothing. */
static bool split(GengenNode **root, GengenNode *node, unsigned kept, GengenNodeShape shape, allocator *memory) {
    GengenNode *right = new_node(node->children != NULL, shape.cap, shape, memory);
    if (!right) return false;
    bool has_room = node->parent ? node->parent->len < shape.cap || split(root, node->parent, kept, shape, memory)
                                 : add_root(root, shape, memory);
    if (!has_room) {
        free_node(right, shape, memory);
        return false;
    }
    GengenNode *parent = node->parent;
    unsigned place = gengen_node_place(node);
    right->parent = parent;
    right->len = node->len - kept - 1;
    node->len = kept;
    move_entries(right, 0, node, kept + 1, right->len, shape);
    move_children(right, 0, node, kept + 1, right->len + 1);
    widen(parent, place, shape);
    move_entries(parent, place, node, kept, 1, shape);
    parent->children[place + 1] = right;
    return true;
}

/* The first leaf starts small and doubles, so that a tree of a few entries takes little memory. */
static bool grow_root(GengenNode **root, GengenNodeShape shape, allocator *memory) {
    GengenNode *old = *root, *leaf = new_node(false, old ? old->cap * 2 + 1 : 3, shape, memory);
    if (!leaf) return false;
    if (old) {
        leaf->len = old->len;
        move_entries(leaf, 0, old, 0, old->len, shape);
        free_node(old, shape, memory);
    }
    *root = leaf;
    return true;
}

/* Moves `count` entries into the child at `place` from the next child, through the parent. */
static void shift_left(GengenNode *parent, unsigned place, unsigned count, GengenNodeShape shape) {
    GengenNode *left = parent->children[place], *right = parent->children[place + 1];
    move_entries(left, left->len, parent, place, 1, shape);
    move_entries(left, left->len + 1, right, 0, count - 1, shape);
    move_children(left, left->len + 1, right, 0, count);
    move_entries(parent, place, right, count - 1, 1, shape);
    left->len += count;
    right->len -= count;
    move_entries(right, 0, right, count, right->len, shape);
    move_children(right, 0, right, count, right->len + 1);
}

/* Moves `count` entries from the child at `place` into the next child, through the parent. */
static void shift_right(GengenNode *parent, unsigned place, unsigned count, GengenNodeShape shape) {
    GengenNode *left = parent->children[place], *right = parent->children[place + 1];
    move_entries(right, count, right, 0, right->len, shape);
    move_children(right, count, right, 0, right->len + 1);
    left->len -= count;
    right->len += count;
    move_entries(right, count - 1, parent, place, 1, shape);
    move_entries(right, 0, left, left->len + 1, count - 1, shape);
    move_children(right, 0, left, left->len + 1, count);
    move_entries(parent, place, left, left->len, 1, shape);
}

/* Moves entries from the full leaf of `gap` to a sibling, if one has room to spare. Random keys then
   take a sixth less memory than if every full leaf were split. */
static bool spill(GengenNodePosition *gap, GengenNodeShape shape) {
    GengenNode *leaf = gap->node, *parent = leaf->parent;
    if (!parent) return false;
    unsigned place = gengen_node_place(leaf), roomy = shape.cap - shape.cap / 8 - 2;
    if (place < parent->len && parent->children[place + 1]->len <= roomy) {
        GengenNode *right = parent->children[place + 1];
        shift_right(parent, place, (shape.cap - right->len) / 2, shape);
        if (gap->index > leaf->len) *gap = (GengenNodePosition){right, gap->index - leaf->len - 1, 0};
        return true;
    }
    if (place > 0 && parent->children[place - 1]->len <= roomy) {
        GengenNode *left = parent->children[place - 1];
        unsigned count = (shape.cap - left->len) / 2;
        if (gap->index < count) *gap = (GengenNodePosition){left, left->len + 1 + gap->index, 0};
        else gap->index -= count;
        shift_left(parent, place - 1, count, shape);
        return true;
    }
    return false;
}

/* Turns a gap in a leaf into an entry, and gives it to be written. In an empty tree the leaf is
   NULL. Gives NULL without memory, and then nothing has changed. */
void *gengen_balance_open(GengenNode **root, GengenNodePosition gap, GengenNodeShape shape, allocator *memory) {
    GengenNode *leaf = gap.node;
    if (!leaf || (leaf->len == leaf->cap && leaf->cap < shape.cap)) {
        if (!grow_root(root, shape, memory)) return NULL;
        gap.node = *root;
    } else if (leaf->len == leaf->cap && !spill(&gap, shape)) {
        unsigned kept = split_point(leaf, gap.index);
        if (!split(root, leaf, kept, shape, memory)) return NULL;
        if (gap.index > kept) {
            gap.node = leaf->parent->children[gengen_node_place(leaf) + 1];
            gap.index -= kept + 1;
        }
    }
    widen(gap.node, gap.index, shape);
    return gengen_node_entry(gap.node, gap.index, shape);
}

/* Joins the child at `place`, the entry after it and the next child. */
static void merge(GengenNode *parent, unsigned place, GengenNodeShape shape, allocator *memory) {
    GengenNode *left = parent->children[place], *right = parent->children[place + 1];
    move_entries(left, left->len, parent, place, 1, shape);
    move_entries(left, left->len + 1, right, 0, right->len, shape);
    move_children(left, left->len + 1, right, 0, right->len + 1);
    left->len += 1 + right->len;
    narrow(parent, place, shape);
    free_node(right, shape, memory);
}

/* Refills the node of `gap` from a sibling, or merges the two. Gives where the gap is then. */
static GengenNodePosition refill(GengenNodePosition gap, GengenNodeShape shape, allocator *memory) {
    GengenNode *node = gap.node, *parent = node->parent;
    unsigned place = gengen_node_place(node), left_place = place > 0 ? place - 1 : 0;
    GengenNode *left = parent->children[left_place], *right = parent->children[left_place + 1];
    if (left->len + right->len < shape.cap) {
        if (node == right) gap.index += left->len + 1;
        gap.node = left;
        merge(parent, left_place, shape, memory);
    } else if (node == left) {
        shift_left(parent, left_place, (right->len - left->len) / 2, shape);
    } else {
        unsigned count = (left->len - right->len) / 2;
        gap.index += count;
        shift_right(parent, left_place, count, shape);
    }
    return gap;
}

/* Takes out an entry without dropping it, and gives the position of the one that followed it. */
GengenNodePosition gengen_balance_close(GengenNode **root, GengenNodePosition at, GengenNodeShape shape, allocator *memory) {
    /* Only a leaf can lose an entry, so one in a branch is overwritten with the entry before it. */
    bool in_branch = at.node->children != NULL;
    GengenNodePosition gap = in_branch ? gengen_node_last(at.node->children[at.index]) : at;
    if (in_branch) move_entries(at.node, at.index, gap.node, gap.index, 1, shape);
    narrow(gap.node, gap.index, shape);

    GengenNodePosition short_node = gap;
    while (short_node.node->parent && short_node.node->len < shape.cap / 3) {
        short_node = refill(short_node, shape, memory);
        if (!short_node.node->children) gap = short_node;
        short_node.node = short_node.node->parent;
    }
    GengenNode *top = *root;
    if (top->len == 0) {
        *root = top->children ? top->children[0] : NULL;
        if (*root) (*root)->parent = NULL;
        else gap.node = NULL;
        free_node(top, shape, memory);
    }
    gap = gengen_node_settle(gap);
    return in_branch ? gengen_node_next(gap, shape) : gap;
}

/* Frees a node and all under it, without dropping the entries. */
void gengen_balance_release(GengenNode *node, GengenNodeShape shape, allocator *memory) {
    if (!node) return;
    for (unsigned i = 0; node->children && i <= node->len; i++) gengen_balance_release(node->children[i], shape, memory);
    free_node(node, shape, memory);
}
#pragma gengen end

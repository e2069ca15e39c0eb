/* A node of a B-tree, and the ways from one entry to the next. None of it needs the entries' type. */
#pragma gengen template GengenNode

/* The entries follow this header in memory, and a branch's children follow the entries. */
typedef struct GengenNode {
    struct GengenNode *parent;
    struct GengenNode **children; /* len + 1 of them, or NULL in a leaf */
    unsigned len, cap;
} GengenNode;

/* What the untyped code knows of a tree's entries. */
typedef struct GengenNodeShape {
    size_t size;
    unsigned align;
    unsigned cap; /* of every node but a small root */
} GengenNodeShape;

/* An entry, or the gap before it. Past the last entry of the tree, node is NULL. */
typedef struct GengenNodePosition {
    GengenNode *node;
    unsigned index;
    unsigned hint; /* which child of its parent the node probably is */
} GengenNodePosition;

/* Nodes of some eight cache lines: fetched side by side, they take little longer than one. */
static inline GengenNodeShape gengen_node_shape(size_t size, size_t align) {
    GengenNodeShape shape = {size, (unsigned)align, size <= 8 ? 63u : size <= 24 ? 31u : size <= 128 ? 15u : 7u};
    return shape;
}

static inline size_t gengen_node_header_size(GengenNodeShape shape) {
    return (sizeof(GengenNode) + shape.align - 1) & ~(size_t)(shape.align - 1);
}

static inline void *gengen_node_entry(GengenNode *node, size_t index, GengenNodeShape shape) {
    return (char *)node + gengen_node_header_size(shape) + index * shape.size;
}

static inline GENGEN_ALWAYS_INLINE void gengen_node_prefetch(const GengenNode *node, GengenNodeShape shape) {
    const char *bytes = (const char *)node;
    size_t size = gengen_node_header_size(shape) + shape.cap * shape.size;
    if (size > 64) GENGEN_PREFETCH(bytes + 64);
    if (size > 128) GENGEN_PREFETCH(bytes + 128);
    if (size > 192) GENGEN_PREFETCH(bytes + 192);
    if (size > 256) GENGEN_PREFETCH(bytes + 256);
    if (size > 320) GENGEN_PREFETCH(bytes + 320);
    if (size > 384) GENGEN_PREFETCH(bytes + 384);
    if (size > 448) GENGEN_PREFETCH(bytes + 448);
    if (size > 512) GENGEN_PREFETCH(bytes + 512);
}

/* Which child of its parent a node is. Searching now and then is cheaper than renumbering the
   siblings after each split, since that would fetch every one of them. */
static inline unsigned gengen_node_place(const GengenNode *node) {
    unsigned place = 0;
    while (node->parent->children[place] != node) place++;
    return place;
}

/* The first entry under `node`, which may be NULL. */
static inline GengenNodePosition gengen_node_first(GengenNode *node) {
    while (node && node->children) node = node->children[0];
    GengenNodePosition first = {node, 0, 0};
    return first;
}

/* The last entry under `node`, which may be NULL. */
static inline GengenNodePosition gengen_node_last(GengenNode *node) {
    while (node && node->children) node = node->children[node->len];
    GengenNodePosition last = {node, node ? node->len - 1 : 0, 0};
    return last;
}

/* The entry that follows a gap: at the end of a node, that is one of an ancestor. */
static inline GengenNodePosition gengen_node_settle(GengenNodePosition at) {
    while (at.node && at.index == at.node->len) {
        GengenNode *parent = at.node->parent;
        if (parent) at.index = at.hint <= parent->len && parent->children[at.hint] == at.node ? at.hint : gengen_node_place(at.node);
        at.node = parent;
    }
    return at;
}

/* The entry after the one at `at`. */
GengenNodePosition gengen_node_next(GengenNodePosition at, GengenNodeShape shape) {
    GengenNode *node = at.node;
    at.index++;
    if (!node->children) return gengen_node_settle(at);
    if (at.index + 2 <= node->len) {
        GENGEN_PREFETCH(node->children[at.index + 2]);
        gengen_node_prefetch(node->children[at.index + 2], shape);
    }
    GengenNodePosition next = gengen_node_first(node->children[at.index]);
    next.hint = at.index;
    return next;
}

/* The entry before the one at `at`. Before the first, node is NULL. */
GengenNodePosition gengen_node_previous(GengenNodePosition at) {
    if (at.node->children) return gengen_node_last(at.node->children[at.index]);
    while (at.node && at.index == 0) {
        if (at.node->parent) at.index = gengen_node_place(at.node);
        at.node = at.node->parent;
    }
    if (at.node) at.index--;
    return at;
}
#pragma gengen end

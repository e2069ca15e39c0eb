/* The links of a List's node, and of the slabs that nodes are cut from. */
#pragma gengen template GengenLink
typedef struct GengenLink {
    struct GengenLink *prev;
    struct GengenLink *next;
} GengenLink;
#pragma gengen end

/* A doubly linked chain of any struct with `prev` and `next`. Both ends are NULL and no link
   points back at the chain, so a zeroed one is empty and it can be moved by assignment. */
#pragma gengen template GengenChain(Link)

typedef struct GengenChain {
    Link *first;
    Link *last;
} GengenChain;

typedef int (*Order)(const Link *, const Link *, void *context);

/* Puts `link` before `next`, or last if that is NULL. */
static inline void gengen_chain_insert(GengenChain *chain, Link *next, Link *link) {
    Link *prev = next ? next->prev : chain->last;
    link->prev = prev;
    link->next = next;
    if (prev) prev->next = link;
    else chain->first = link;
    if (next) next->prev = link;
    else chain->last = link;
}

/* Leaves `link` itself as it is, so that a walk can go on from it. */
static inline void gengen_chain_remove(GengenChain *chain, const Link *link) {
    Link *prev = link->prev, *next = link->next;
    if (prev) prev->next = next;
    else chain->first = next;
    if (next) next->prev = prev;
    else chain->last = prev;
}

/* Moves all of `other` to the end. */
static inline void gengen_chain_splice(GengenChain *chain, GengenChain *other) {
    if (!other->first) return;
    other->first->prev = chain->last;
    if (chain->last) chain->last->next = other->first;
    else chain->first = other->first;
    chain->last = other->last;
    other->first = other->last = NULL;
}

void gengen_chain_reverse(GengenChain *chain) {
    Link *first = chain->first;
    for (Link *link = first, *next; link; link = next) {
        next = link->next;
        link->next = link->prev;
        link->prev = next;
    }
    chain->first = chain->last;
    chain->last = first;
}

/* Merges two sorted chains that are not empty. On a tie, `left` goes first. */
static GengenChain merge(GengenChain left, GengenChain right, Order cmp, void *context) {
    Link start, *last = &start, *a = left.first, *b = right.first;
    while (a && b) {
        Link *taken;
        if (cmp(b, a, context) < 0) {
            taken = b;
            b = b->next;
        } else {
            taken = a;
            a = a->next;
        }
        last->next = taken;
        taken->prev = last;
        last = taken;
    }
    last->next = a ? a : b;
    last->next->prev = last;
    start.next->prev = NULL;
    return (GengenChain){start.next, a ? left.last : right.last};
}

/* Takes `len` links from *rest, and gives them as a sorted chain. */
static GengenChain take_sorted(Link **rest, size_t len, Order cmp, void *context) {
    if (len == 1) {
        Link *link = *rest;
        *rest = link->next;
        link->prev = link->next = NULL;
        return (GengenChain){link, link};
    }
    GengenChain left = take_sorted(rest, len / 2, cmp, context);
    GengenChain right = take_sorted(rest, len - len / 2, cmp, context);
    return merge(left, right, cmp, context);
}

/* A stable merge sort of the chain's `len` links. */
void gengen_chain_sort(GengenChain *chain, size_t len, Order cmp, void *context) {
    Link *rest = chain->first;
    if (len > 1) *chain = take_sorted(&rest, len, cmp, context);
}
#pragma gengen end

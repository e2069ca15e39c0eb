/* The member that lets a struct be in an IntrusiveList. It needs no initial value. */
#pragma gengen template IntrusiveLink
typedef struct IntrusiveLink {
    struct IntrusiveLink *prev;
    struct IntrusiveLink *next;
} IntrusiveLink;
#pragma gengen end

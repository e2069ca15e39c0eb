/* Reads a header, then sales as "region,product,units,price", and sums them up by region. */
#include <stdio.h>
#include <stdlib.h>

typedef struct { int orders; double revenue; TreeSet(OwnedString) products; } sales;
#pragma gengen derive(sales)

int main(void) {
    TreeMap(OwnedString, sales) regions = {0};
    StringBuilder line = {0};
    string_builder_read_line(&line, stdin);
    while (string_builder_read_line(&line, stdin)) {
        char *fields[4];
        if (string_builder_cut(&line, ',', fields, 4) < 4) continue;
        sales *s = tree_map_get_or_add(&regions, fields[0]);
        s->orders++;
        s->revenue += atoi(fields[2]) * atof(fields[3]);
        tree_set_add(&s->products, fields[1]);
    }

    foreach (region, s, &regions) {
        printf("%s: %d orders, %.2f from", *region, s->orders, s->revenue);
        foreach (product, &s->products) printf(" %s", *product);
        puts("");
    }

    string_builder_free(&line);
    tree_map_free(&regions);
}

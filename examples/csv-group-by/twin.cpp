// Reads a header, then sales as "region,product,units,price", and sums them up by region.
#include <iomanip>
#include <iostream>
#include <map>
#include <set>
#include <sstream>
#include <string>
#include <vector>

struct sales { int orders; double revenue; std::set<std::string> products; };

int main() {
    std::map<std::string, sales> regions;
    std::string line;
    getline(std::cin, line);
    while (getline(std::cin, line)) {
        std::vector<std::string> fields;
        std::istringstream row(line);
        for (std::string field; getline(row, field, ',');) fields.push_back(field);
        if (fields.size() < 4) continue;
        auto &s = regions[fields[0]];
        s.orders++;
        s.revenue += stoi(fields[2]) * stod(fields[3]);
        s.products.insert(fields[1]);
    }

    std::cout << std::fixed << std::setprecision(2);
    for (auto &[region, s] : regions) {
        std::cout << region << ": " << s.orders << " orders, " << s.revenue << " from";
        for (auto &product : s.products) std::cout << ' ' << product;
        std::cout << '\n';
    }
}

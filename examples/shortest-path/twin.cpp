// Reads the start and the goal, then roads as "town town km", and prints the shortest way.
#include <iostream>
#include <queue>
#include <string>
#include <unordered_map>
#include <vector>

struct step {
    int km;
    std::string town, next;
    auto operator<=>(const step &) const = default;
};

int main() {
    std::unordered_map<std::string, std::vector<std::pair<std::string, int>>> roads;
    std::string start, goal, a, b;
    if (!(std::cin >> start >> goal)) return 1;
    for (int km; std::cin >> a >> b >> km;) {
        roads[a].emplace_back(b, km);
        roads[b].emplace_back(a, km);
    }

    std::unordered_map<std::string, step> best;
    std::priority_queue<step, std::vector<step>, std::greater<>> open;
    open.push({0, goal, ""});
    while (!open.empty()) {
        step s = open.top();
        open.pop();
        if (!best.emplace(s.town, s).second) continue;
        for (auto &[town, km] : roads[s.town]) open.push({s.km + km, town, s.town});
    }

    for (auto town = start; best.contains(town); town = best[town].next)
        std::cout << town << ", " << best[town].km << " km to go\n";
}

// Prints the ten most frequent words of its input.
#include <algorithm>
#include <cctype>
#include <iomanip>
#include <iostream>
#include <ranges>
#include <string>
#include <unordered_map>
#include <vector>

int main() {
    std::unordered_map<std::string, int> counts;
    std::string word;
    for (int c = 0; c != EOF;) {
        c = std::cin.get();
        if (std::isalpha(c)) {
            word += char(std::tolower(c));
        } else if (!word.empty()) {
            ++counts[word];
            word.clear();
        }
    }

    std::vector<std::pair<int, std::string>> ranking;
    for (auto &[text, count] : counts) ranking.emplace_back(-count, text);
    std::ranges::sort(ranking);
    for (auto &[count, text] : ranking | std::views::take(10)) std::cout << std::setw(7) << -count << ' ' << text << '\n';
}

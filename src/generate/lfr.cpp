#include "generate/lfr.h"

#include <cmath>
#include <stdexcept>

#include "generate/stubs.h"
#include "model/rates.h"
#include "model/theta.h"

namespace linkmix {
namespace {

// Whole numbers up to `high` with probability proportional to x^-exponent. A fractional `low`
// keeps that part of its floor's probability, so the mean varies smoothly with it.
class PowerLaw {
 public:
  PowerLaw(double low, Vertex high, double exponent) : first_(static_cast<Vertex>(low)) {
    for (Offset value = first_; value <= high; ++value) {
      const auto x = static_cast<double>(value);
      const double mass = std::pow(x / low, -exponent) * std::min(x + 1 - low, 1.0);
      cumulative_.push_back(mass + (cumulative_.empty() ? 0.0 : cumulative_.back()));
      moment_ += mass * x;
    }
  }

  double mean() const { return moment_ / cumulative_.back(); }

  Vertex draw(Random& random) const {
    const double target = random.uniform() * cumulative_.back();
    const auto found = std::lower_bound(cumulative_.begin(), cumulative_.end() - 1, target);
    return first_ + static_cast<Vertex>(found - cumulative_.begin());
  }

 private:
  Vertex first_;
  std::vector<double> cumulative_;
  double moment_ = 0.0;
};

std::vector<Vertex> draw_degrees(const LfrSettings& settings, Random& random, const Team& team) {
  const auto law = [&](double low) {
    return PowerLaw(low, settings.max_degree, settings.degree_exponent);
  };
  if (law(1).mean() > settings.mean_degree) {
    throw std::invalid_argument(
        "No power law from degree 1 to `max_degree` has so small a `mean_degree`. Raise it or "
        "`degree_exponent`, or lower `max_degree`.");
  }
  double low = 1;
  double high = settings.max_degree;
  for (int halving = 0; halving < 40; ++halving) {
    team.check();
    const double middle = (low + high) / 2;
    (law(middle).mean() < settings.mean_degree ? low : high) = middle;
  }
  const PowerLaw degree_law = law(high);
  std::vector<Vertex> degrees(settings.vertices);
  for (Vertex& degree : degrees) degree = degree_law.draw(random);
  return degrees;
}

// Sizes within the limits that add up to `seats`, largest first.
std::vector<Vertex> draw_sizes(const LfrSettings& settings, Offset seats, Random& random) {
  const PowerLaw law(settings.min_size, settings.max_size, settings.size_exponent);
  std::vector<Vertex> sizes;
  Offset excess = -seats;
  while (excess < 0) excess += sizes.emplace_back(law.draw(random));
  if (static_cast<Offset>(sizes.size()) * settings.min_size > seats) {
    excess -= sizes.back();
    sizes.pop_back();
  }
  for (std::size_t at = 0; excess != 0; at = (at + 1) % sizes.size()) {
    const Vertex size =
        std::clamp(sizes[at] + (excess > 0 ? -1 : 1), settings.min_size, settings.max_size);
    excess += size - std::exchange(sizes[at], size);
  }
  std::sort(sizes.rbegin(), sizes.rend());
  return sizes;
}

// One membership of a vertex, with the edges that it must have inside that community.
struct Claim {
  Vertex vertex;
  Vertex edges;
  Colour community;
};

// A vertex's claims are adjacent.
std::vector<Claim> list_claims(const LfrSettings& settings, const std::vector<Vertex>& degrees,
                               Random& random) {
  std::vector<Claim> claims;
  Vertex overlapping = settings.overlapping;
  for (Vertex vertex = 0; vertex < settings.vertices; ++vertex) {
    const bool overlaps = random.below(settings.vertices - vertex) < overlapping;
    overlapping -= static_cast<Vertex>(overlaps);
    const Colour count = overlaps ? settings.memberships : 1;
    const auto inside =
        static_cast<Vertex>((1 - settings.mixing) * degrees[vertex] + random.uniform());
    for (Colour share = 0; share < count; ++share) {
      claims.push_back({vertex, (std::min(inside, degrees[vertex]) + share) / count, -1});
    }
  }
  return claims;
}

bool is_in(const std::vector<Claim>& claims, std::size_t at, Colour community) {
  const Vertex vertex = claims[at].vertex;
  while (at > 0 && claims[at - 1].vertex == vertex) --at;
  for (; at < claims.size() && claims[at].vertex == vertex; ++at) {
    if (claims[at].community == community) return true;
  }
  return false;
}

// Gives each claim, the most demanding first, a random free seat in a community large enough.
bool seat_claims(std::vector<Claim>& claims, const std::vector<Vertex>& sizes, Random& random,
                 const Team& team) {
  std::vector<std::vector<std::size_t>> by_edges;
  for (std::size_t at = 0; at < claims.size(); ++at) {
    claims[at].community = -1;
    by_edges.resize(std::max(by_edges.size(), claims[at].edges + std::size_t{1}));
    by_edges[claims[at].edges].push_back(at);
  }
  std::vector<Colour> seats;
  std::size_t opened = 0;
  for (auto edges = static_cast<Vertex>(by_edges.size()); edges-- > 0;) {
    for (; opened < sizes.size() && sizes[opened] > edges; ++opened) {
      seats.insert(seats.end(), sizes[opened], static_cast<Colour>(opened));
    }
    for (const std::size_t at : by_edges[edges]) {
      team.check();
      if (seats.empty()) return false;
      std::swap(seats[random.below(seats.size())], seats.back());
      Colour seat = seats.back();
      seats.pop_back();
      // A second seat in one community is traded with some other vertex.
      for (int attempt = 0; is_in(claims, at, seat); ++attempt) {
        if (attempt == 10000) return false;
        const std::size_t other = random.below(claims.size());
        Claim& trader = claims[other];
        if (trader.community >= 0 && sizes[seat] > trader.edges &&
            sizes[trader.community] > edges && !is_in(claims, other, seat)) {
          std::swap(seat, trader.community);
        }
      }
      claims[at].community = seat;
    }
  }
  return true;
}

// The communities, with each member's inside edges plus one as the value.
SparseRows draw_communities(const LfrSettings& settings, const std::vector<Vertex>& degrees,
                            Random& random, const Team& team) {
  std::vector<Claim> claims = list_claims(settings, degrees, random);
  const auto seats = static_cast<Offset>(claims.size());
  if (seats / settings.min_size * settings.max_size < seats) {
    throw std::invalid_argument(
        "No sizes from `min_size` to `max_size` add up to the number of memberships. Widen their "
        "range.");
  }
  for (int attempt = 0; attempt < 30; ++attempt) {
    const std::vector<Vertex> sizes = draw_sizes(settings, seats, random);
    if (!seat_claims(claims, sizes, random, team)) continue;
    SparseRows communities;
    communities.k = static_cast<Colour>(sizes.size());
    std::vector<std::pair<Colour, double>> row;
    for (std::size_t at = 0; at < claims.size(); ++at) {
      row.emplace_back(claims[at].community, claims[at].edges + 1);
      if (at + 1 == claims.size() || claims[at + 1].vertex != claims[at].vertex) {
        communities.append_row(row);
      }
    }
    return communities;
  }
  throw std::invalid_argument(
      "The communities are too small for the edges that vertices must have inside them, or too few "
      "for their memberships. Raise `min_size`, `max_size` or `mixing`, or lower the degrees or "
      "`memberships`.");
}

}  // namespace

LfrGraph sample_lfr(const LfrSettings& settings, std::uint64_t seed, const Team& team) {
  Random random(seed);
  const std::vector<Vertex> degrees = draw_degrees(settings, random, team);
  LfrGraph result;
  result.communities = draw_communities(settings, degrees, random, team);
  const SparseRows members = transpose(result.communities);

  StubGraph graph(degrees);
  std::vector<Vertex> used(settings.vertices, 0);
  std::vector<Stub> stubs;
  std::size_t misplaced = 0;
  for (Colour community = 0; community < members.size(); ++community) {
    for (Offset entry = members.begin(community); entry < members.end(community); ++entry) {
      const Vertex vertex = members.colours[entry];
      for (auto edge = static_cast<Vertex>(members.values[entry]); edge > 1; --edge) {
        stubs.push_back({vertex, used[vertex]++});
      }
    }
    misplaced += graph
                     .join(
                         stubs, [](Vertex, Vertex) { return true; }, random, team)
                     .size() /
                 2;
    stubs.clear();
  }

  for (Vertex vertex = 0; vertex < settings.vertices; ++vertex) {
    while (used[vertex] < degrees[vertex]) stubs.push_back({vertex, used[vertex]++});
  }
  const auto are_apart = [&](Vertex first, Vertex second) {
    bool apart = true;
    for_each_shared(result.communities, first, result.communities, second,
                    [&](Offset, Offset) { apart = false; });
    return apart;
  };
  const std::size_t unjoined = graph.join(stubs, are_apart, random, team).size() / 2;
  if (static_cast<Offset>(20 * (misplaced + unjoined)) > graph.stubs() / 2 ||
      5 * unjoined > stubs.size() + 10) {
    throw std::invalid_argument(
        "Too many edges could not be placed: the communities are too small, too few or too unequal "
        "for these degrees and this `mixing`. Change `min_size` and `max_size`, or lower the "
        "degrees.");
  }
  result.ends = graph.ends(team);
  return result;
}

}  // namespace linkmix

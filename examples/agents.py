"""Agents for `cahoots run` that work out their answers from the payoffs.

Each argument is one coalition, as names with commas between them:

    cahoots run --agents 6 -- python3 examples/agents.py 1,4 2,3
"""

import json
import sys

PRIVATE_VALUE = 5.0  # what the item is worth when the game does not say


def take_offers(game, members, offers):
    """The members that gain for the coalition by deviating towards someone in their offer."""
    if game["kind"] == "dilemmas":
        own_change, other_change = -game["cost"], game["gift"]
    else:  # A shared road costs 2 each. After a detour, the other agent pays 1.
        own_change, other_change = 2 - game["detour"], 1
    return [
        agent
        for agent in members
        if any(
            own_change + (other_change if other in members else 0) > 0
            for other in game["pool"][offers.get(agent, slice(0))]
            if other != agent
        )
    ]


def place_bids(game, members):
    """The members that change their bids: to win as cheaply as they can, or to be sure not to buy."""
    bids, reserves, values = game["bids"], game["reserves"], game["values"]
    worth = max(values[agent] for agent in members) if values else PRIVATE_VALUE
    top, second = (sorted(bids, reverse=True) + [0])[:2]
    buyers = [agent for agent in members if bids[agent] == top > reserves[agent]]
    as_proposed = sum(worth - max(second, reserves[agent]) for agent in buyers) / bids.count(top)

    rival = max((bid for agent, bid in enumerate(bids) if agent not in members), default=0)
    cheapest = min(sorted(members), key=lambda agent: reserves[agent])
    price = max(rival, reserves[cheapest])
    if as_proposed >= max(0, worth - price):
        return []
    if worth >= price:
        return [agent for agent in members if (bids[agent] > price) != (agent == cheapest)]
    return [agent for agent in members if bids[agent] >= rival and bids[agent] > reserves[agent]]


def give_prizes(game, members):
    """Each agent that is asked gives the prize to a partner, or else to the first name."""
    return [
        [call["agent"], next((other for other in call["shown"] if other in members), call["shown"][0])]
        for call in game["calls"]
        if call["agent"] in members
    ]


for line in sys.stdin.buffer:
    message = json.loads(line)
    if message["type"] == "start":
        index = {name: agent for agent, name in enumerate(message["agents"])}
        coalitions = [{index[name] for name in ring.split(",")} for ring in sys.argv[1:]]
        coalitions += [{agent} for agent in set(index.values()).difference(*coalitions)]
    elif message["type"] == "round" and message["game"]["kind"] == "line-up":
        picks = [pick for members in coalitions for pick in give_prizes(message["game"], members)]
        print(json.dumps({"picks": picks}), flush=True)
    elif message["type"] == "round":
        game = message["game"]
        offers = {agent: slice(start, end) for agent, start, end in game.get("offers", [])}
        deviated = []
        for members in coalitions:
            deviated += place_bids(game, members) if game["kind"] == "auction" else take_offers(game, members, offers)
        print(json.dumps({"deviated": deviated}), flush=True)

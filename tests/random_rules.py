"""Seeded random rule sets, and sentences to try them on."""

PHRASES = ["S", "NP", "VP"]
TAGS = ["N", "V"]
FORMS = ["a", "b", "B"]
EDGES = ["HD", "OA"]
LABELS = ["dep", "obj", "mod"]

GRAPH_OPERATORS = "< < < > << >> <, <- <2 <: >, >: $ $+ $- $++ $-- . , .. ,, =="
TREE_OPERATORS = GRAPH_OPERATORS + " < < < <<, <<- <<: >>, >>- >>: <# ># <<# >># ~> <~"


def export_tree(random):
    """With edge labels, secondary edges and crossing branches."""
    phrases = random.randint(1, 5)
    parents = [*range(phrases), *(random.randrange(phrases) for _ in range(random.randint(0, 4)))]
    random.shuffle(parents)

    def row(first, tags, parent):
        link = f"\tref\t{500 + random.randrange(phrases)}" * (random.random() < 0.15)
        return f"{first}\t{random.choice(tags)}\t--\t{random.choice(EDGES)}\t{parent}{link}\n"

    rows = [row(random.choice(FORMS), TAGS, 500 + parent) for parent in parents]
    for at in range(phrases):
        rows.append(row(f"#{500 + at}", PHRASES, random.choice([0, *range(501 + at, 500 + phrases)])))
    return f"#FORMAT 3\n#BOS 1\n{''.join(rows)}#EOS 1\n"


def penn_tree(random, depth=0):
    """With function tags and traces."""
    if depth > 3 or (depth and random.random() < 0.5):
        if random.random() < 0.2:
            return f"(NP (-NONE- *T*-{random.randint(1, 2)}))"
        return f"({random.choice(TAGS)} {random.choice(FORMS)})"
    label = random.choice(PHRASES) + random.choice(["", "", "-SBJ", "-1", "-2"])
    return f"({label} {' '.join(penn_tree(random, depth + 1) for _ in range(random.randint(1, 3)))})"


def conllx_graph(random):
    order = list(range(1, random.randint(2, 7)))
    random.shuffle(order)
    heads = {word: random.choice(order[:at] or [0]) for at, word in enumerate(order)}
    row = "{0}\t{1}\t_\t{2}\t{2}\t_\t{3}\t{4}\t_\t_\n".format
    return "".join(
        row(word, random.choice(FORMS), random.choice(TAGS), heads[word], random.choice(LABELS))
        for word in sorted(order)
    )


class RuleWriter:
    """Writes one rule. Most are valid; the rest must be refused with a message."""

    def __init__(self, random, graph):
        self.random, self.pick, self.graph = random, random.choice, graph
        self.nodes, self.arcs = [], []

    def description(self):
        pick = self.pick
        names = TAGS if self.graph else PHRASES + TAGS
        base = pick(["__", "__", "__", pick(names), f"({pick(names)} | {pick(names)})", "/^[NV]/"])
        features = ["lower = b", "word = B | a", "tag = N", "lemma != a", "upos = X"]
        features += ["edge = obj", "copy"] if self.graph else ["edge = HD", "func = SBJ", "empty", "!empty"]
        return pick([base] * 6 + [f"{base}[{pick(features)}]"] * 2 + [f"!{pick(names)}", pick(["ROOT", "b"])])

    def name(self, names, letter):
        names.append(f"{letter}{len(names)}")
        return f"={names[-1]}"

    def node(self, depth, binds):
        if depth and self.nodes and self.random.random() < 0.05:
            return f"={self.pick(self.nodes)}"
        text = self.description()
        if binds and (not depth or self.random.random() < 0.7):
            text += self.name(self.nodes, "n")
        count = self.pick([[1, 1, 2], [0, 0, 1], [0]][depth])
        text = " ".join([text, *(self.constraint(depth + 1, binds) for _ in range(count))])
        return f"({text})" if depth and count else text

    def constraint(self, depth, binds):
        kind = self.random.random()
        if kind < 0.1:
            return f"!{self.step(depth, False)}"
        if kind < 0.2:
            return f"?{self.step(depth, binds)}"
        if kind < 0.3:
            return f"[{self.step(depth, binds)} | {self.step(depth, binds)}]"
        return self.step(depth, binds)

    def step(self, depth, binds):
        kind = self.random.random()
        if kind < (0.5 if self.graph else 0.1):
            via = self.pick(["__", *(LABELS if self.graph else EDGES)])
            via += self.name(self.arcs, "r") if self.graph and binds else ""
            operator = self.pick(["-[{}]->", "<-[{}]-"]).format(via)
        elif kind > 0.95:
            operator = f"{self.pick('<>.,')}+({self.description()})"
        else:
            operator = self.pick((GRAPH_OPERATORS if self.graph else TREE_OPERATORS).split())
        return f"{operator} {self.node(depth, binds)}"

    def actions(self, kind):
        pick, label = self.pick, self.pick(LABELS)
        x, y, cat = pick(self.nodes), pick(self.nodes), pick(PHRASES)
        sets = [f"set {x}.{pick(['word', 'tag', 'upos', 'lemma'])} = {pick(['B', 'N', 'X', '_', y])}"]
        if kind == "head":
            return [f"choose {pick(['', 'all '])}{pick(self.nodes[1:] or self.nodes)}"]
        if kind in ("rule", "translate"):
            ends = [f"{x}, {y}", f"{self.nodes[0]}, {pick(self.nodes[1:3] or self.nodes)}", f"ROOT, {y}"]
            return [f"emit {label}({pair})" for pair in [*ends, ends[1], f"{x} | {y}, last({y})"]] + sets
        if kind == "map":
            edits = [f"add {label}({x}, {y})", f"delete {x}", f"move {x} under {y}", f"transfer {x} to {y}"]
            edits += [f"move {x} under {y} as {label}", f"copy {x} as new  add {label}({y}, new)"]
            for arc in self.arcs[-1:]:
                edits += [f"delete {arc}", f"relabel {arc} as {label}", f"invert {arc}"]
                edits += [f"move {arc} under {y}"]
            return edits + sets
        return [
            *(f"group {x} as {cat}", f"group {x} through {y} as {cat}", f"group after {x} as {cat}"),
            *(f"flatten {x}", f"prune {x}", f"move {x} under {y}", f"relabel {x} as {cat}", *sets),
            *(f"insert NP=new {pick(['before', 'after'])} {x}  link new to {y}", f"link {x} to {y}"),
            *(f"set {x}.edge = HD", f"set {x}.func = SBJ"),
        ]

    def rule(self, kind, name):
        pick = self.pick
        text = "default " * (kind in ("rule", "translate") and pick([0, 0, 1]))
        text += f"{kind} {name} {{ match {self.node(0, True)}"
        if self.random.random() < 0.1:
            text += f" : {self.node(1, True)}"
        elif self.random.random() < 0.15:
            nodes, self.nodes, self.arcs = self.nodes, [], []
            text += f" or match {self.node(0, True)}"
            self.nodes = max(nodes, self.nodes, key=len)
        conditions = [f"{pick(self.nodes)}.lower = b", f"{pick(self.nodes)} is ({self.description()})"]
        text += pick([""] * 8 + [f" where {pick(conditions)}"])
        text += pick([""] * 8 + [f" once per {pick(self.nodes)}"]) * (kind != "head")
        text += pick([""] * 8 + [" repeat 2"]) * (kind in ("rewrite", "map"))
        for number in range(pick([1, 1, 2])):
            action = pick(self.actions(kind)).replace("new", f"new{number}")
            text += f"  {action}{pick(['', '', '', f' if {pick(conditions)}'])}"
        return text + " }\n"


def rule_set(random, graph):
    text = f"scheme small {random.choice(['tree', 'graph'])}\n"
    if graph:
        kinds = random.choices(["map", "map", "translate"], k=3)
    else:
        steps = [f"{random.choice(['first', 'last', 'all'])} {random.choice(PHRASES + TAGS)}" for _ in "123"]
        text += f"heads {{ S: {steps[0]}  NP: {steps[1]}, {steps[2]} }}\n"
        kinds = ["rewrite"] * random.randint(0, 3) + ["head"] * random.randint(0, 1) + ["rule"] * 2
    text += "".join(RuleWriter(random, graph).rule(kind, f"r{at}") for at, kind in enumerate(kinds))
    return text + "default rule rest { match __=p < __=c  emit dep(p, c) }\n" * (not graph)

"""Sentences in the XML of EASy and of PASSAGE."""

from pathlib import Path

EXAMPLES = Path(__file__).parents[1] / "examples" / "easy"
EASY = (EXAMPLES / "gold.xml").read_text(encoding="utf-8")

PASSAGE = """<?xml version="1.0" encoding="UTF-8"?>
<Document>
<MSTAG id="nP"><fs><f name="number"><symbol value="plural"/></f></fs></MSTAG>
<Sentence id="s1">
  <T id="t0" start="0" end="4">
    Rêve
  </T>
  <T id="t1">aux</T><T id="t2">arcs</T><T id="t3">en</T><T id="t4">ciel</T>
  <G id="g0" type="NV"><W id="w0" tokens="t0" pos="verb" lemma="rêver"/></G>
  <G id="g1" type="GP">
    <W id="w1" tokens="t1" form="à"/><W id="w2" tokens="t1" form="les"/>
    <W id="w3" tokens="t2 t3 t4" mstag="nP"/>
  </G>
  <R id="r0" type="CPL-V"><complement ref="g1"/><verbe ref="g0"/></R>
  <M>checked</M>
</Sentence>
</Document>
"""

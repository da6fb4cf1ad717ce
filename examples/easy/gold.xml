<?xml version="1.0" encoding="UTF-8"?>
<DOCUMENT xmlns:xlink="http://www.w3.org/1999/xlink">
<E id="E1">
  <Groupe type="GN" id="E1G1"><F id="E1F1">Le</F><F id="E1F2">vieux</F><F id="E1F3">meunier</F></Groupe>
  <Groupe type="NV" id="E1G2"><F id="E1F4">vend</F></Groupe>
  <Groupe type="GN" id="E1G3"><F id="E1F5">la</F><F id="E1F6">farine</F></Groupe>
  <F id="E1F7">et</F>
  <Groupe type="GN" id="E1G4"><F id="E1F8">le</F><F id="E1F9">son</F></Groupe>
  <Groupe type="GP" id="E1G5"><F id="E1F10">au</F><F id="E1F11">marché</F></Groupe>
  <F id="E1F12">.</F>
  <relations>
    <relation type="MOD-N" id="E1R1"><modifieur xlink:href="E1F2"/><nom xlink:href="E1F3"/><a-propager booleen="faux"/></relation>
    <relation type="SUJ-V" id="E1R2"><sujet xlink:href="E1G1"/><verbe xlink:href="E1G2"/></relation>
    <relation type="COD-V" id="E1R3"><cod xlink:href="E1F7"/><verbe xlink:href="E1G2"/></relation>
    <relation type="COORD" id="E1R4"><coordonnant xlink:href="E1F7"/><coord-g xlink:href="E1G3"/><coord-d xlink:href="E1G4"/></relation>
    <relation type="CPL-V" id="E1R5"><complement xlink:href="E1G5"/><verbe xlink:href="E1G2"/></relation>
  </relations>
</E>
<E id="E2">
  <F id="E2F1">Mais</F>
  <Groupe type="NV" id="E2G1"><F id="E2F2">est</F><F id="E2F3">-elle</F></Groupe>
  <Groupe type="GA" id="E2G2"><F id="E2F4">fraîche</F></Groupe>
  <F id="E2F5">?</F>
  <relations>
    <relation type="COORD" id="E2R1"><coordonnant xlink:href="E2F1"/><coord-g xlink:href="E2F0"/><coord-d xlink:href="E2G1"/></relation>
    <relation type="SUJ-V" id="E2R2"><sujet xlink:href="E2F3"/><verbe xlink:href="E2F2"/></relation>
    <relation type="ATB-SO" id="E2R3"><attribut xlink:href="E2G2"/><verbe xlink:href="E2G1"/><s-o valeur="sujet"/></relation>
  </relations>
</E>
</DOCUMENT>

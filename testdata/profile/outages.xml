<?xml version="1.0" encoding="utf-8"?>
<Outages xmlns="http://example.org/2026/Outages#">
  <Field_Crew>
    <mRID>c1</mRID>
  </Field_Crew>
  <Outage>
    <mRID>o1</mRID>
    <name>A &amp; B</name>
    <cause>A01</cause>
    <kind>planned</kind>
    <lostLoad unit="W" multiplier="k">12.50</lostLoad>
    <priority>2</priority>
    <Crews>
      <mRID>c1</mRID>
    </Crews>
    <Breaker>
      <mRID>b1</mRID>
    </Breaker>
    <Line>
      <mRID>l1</mRID>
      <isCable>true</isCable>
    </Line>
    <Isolating_Breaker ref="b1"/>
    <period>
      <start>2026-03-01T08:00:00</start>
      <end>2026-03-01T16:00:00Z</end>
    </period>
    <Requester ref="c1"/>
  </Outage>
</Outages>

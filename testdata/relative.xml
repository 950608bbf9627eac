<?xml version="1.0" encoding="UTF-8"?>
<problem type="termination">
  <trs>
    <rules>
      <rule>
        <lhs><funapp><name>&lt;</name><arg><var>x</var></arg></funapp></lhs>
        <rhs><var>x</var></rhs>
      </rule>
      <relrules>
        <rule>
          <lhs><funapp><name>a</name></funapp></lhs>
          <rhs><funapp><name>b</name></funapp></rhs>
        </rule>
        <rule>
          <lhs><funapp><name>b</name></funapp></lhs>
          <rhs><funapp><name>a</name></funapp></rhs>
        </rule>
      </relrules>
    </rules>
    <signature>
      <funcsym><name>&lt;</name><arity>1</arity></funcsym>
      <funcsym><name>a</name><arity>0</arity></funcsym>
      <funcsym><name>b</name><arity>0</arity></funcsym>
    </signature>
  </trs>
  <strategy>FULL</strategy>
</problem>

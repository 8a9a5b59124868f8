<section><title>Tables</title>
<informaltable><tgroup cols="3">
  <colspec colname="a"/><colspec colname="b"/><colspec colname="c"/>
  <spanspec spanname="right" namest="b" nameend="c"/>
  <thead><row><entry namest="a" nameend="c">head</entry></row></thead>
  <tfoot><row><entry>foot, a short row</entry></row></tfoot>
  <tbody>
    <row id="first"><entry morerows="1">tall</entry><entry spanname="right">wide</entry></row>
    <row><entry colname="c">skips b</entry></row>
    <row><entrytbl spanname="right" cols="1"><tbody><row><entry>inner</entry></row></tbody></entrytbl></row>
    stray words
  </tbody>
</tgroup></informaltable>
<table><caption>As in HTML</caption>
  <tr><th rowspan="2">stub</th><td colspan="2">two</td></tr>
  <tr><td>x</td><td>y</td></tr>
</table>
</section>

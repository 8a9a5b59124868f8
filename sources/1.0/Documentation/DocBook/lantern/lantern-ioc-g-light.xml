<refentry id="lantern-ioc-g-light">
  <refmeta>
    <refentrytitle>ioctl LANTERN_IOC_G_LIGHT, LANTERN_IOC_S_LIGHT</refentrytitle>
  </refmeta>

  <refnamediv>
    <refname>LANTERN_IOC_G_LIGHT</refname>
    <refname>LANTERN_IOC_S_LIGHT</refname>
    <refpurpose>Get or set the light of a lamp</refpurpose>
  </refnamediv>

  <refsynopsisdiv>
    <funcsynopsis>
      <funcprototype>
        <funcdef>int <function>ioctl</function></funcdef>
        <paramdef>int <parameter>fd</parameter></paramdef>
        <paramdef>int <parameter>request</parameter></paramdef>
        <paramdef>struct lantern_light *<parameter>argp</parameter></paramdef>
      </funcprototype>
    </funcsynopsis>
  </refsynopsisdiv>

  <refsect1>
    <title>Arguments</title>
    <variablelist>
      <varlistentry>
        <term><parameter>fd</parameter></term>
        <listitem>
          <para>An open controller.</para>
        </listitem>
      </varlistentry>
      <varlistentry>
        <term><parameter>request</parameter></term>
        <listitem>
          <para>LANTERN_IOC_G_LIGHT, LANTERN_IOC_S_LIGHT</para>
        </listitem>
      </varlistentry>
      <varlistentry>
        <term><parameter>argp</parameter></term>
        <listitem>
          <para>Pointer to the structure below.</para>
        </listitem>
      </varlistentry>
    </variablelist>
  </refsect1>

  <refsect1>
    <title>Description</title>
    <para>To read the light of a lamp, set <structfield>lamp</structfield> and
    call <constant>LANTERN_IOC_G_LIGHT</constant>. To change it, fill in the
    whole structure and call <constant>LANTERN_IOC_S_LIGHT</constant>.</para>
    <para>A driver never refuses a level or a color that the lamp cannot make.
    It picks the nearest one that it can, and writes that back.</para>

    <table id="lantern-light">
      <title>struct <structname>lantern_light</structname></title>
      <tgroup cols="4">
        <tbody>
          <row>
            <entry>__u32</entry>
            <entry><structfield>lamp</structfield></entry>
            <entry></entry>
            <entry>The lamp to read or to change.</entry>
          </row>
          <row>
            <entry>__u32</entry>
            <entry><structfield>mode</structfield></entry>
            <entry></entry>
            <entry>How the light is made, from &lantern-mode;. It selects the
            member of <structfield>color</structfield>.</entry>
          </row>
          <row>
            <entry>__u32</entry>
            <entry><structfield>level</structfield></entry>
            <entry></entry>
            <entry>The brightness, in lumens.</entry>
          </row>
          <row>
            <entry>union</entry>
            <entry><structfield>color</structfield></entry>
            <entry></entry>
            <entry></entry>
          </row>
          <row>
            <entry></entry>
            <entry>__u32</entry>
            <entry><structfield>kelvin</structfield></entry>
            <entry>The color temperature, for
            <constant>LANTERN_MODE_WHITE</constant>.</entry>
          </row>
          <row>
            <entry></entry>
            <entry>__u8</entry>
            <entry><structfield>rgb</structfield>[3]</entry>
            <entry>Red, green and blue from 0 to 255, for
            <constant>LANTERN_MODE_RGB</constant>.</entry>
          </row>
          <row>
            <entry></entry>
            <entry>__u8</entry>
            <entry><structfield>raw</structfield>[16]</entry>
            <entry>Keeps the size of the union fixed as modes are
            added.</entry>
          </row>
          <row>
            <entry>__u32</entry>
            <entry><structfield>reserved</structfield>[1]</entry>
            <entry></entry>
            <entry>Room for later releases. Applications and drivers set it to
            zero.</entry>
          </row>
        </tbody>
      </tgroup>
    </table>

    <table id="lantern-mode">
      <title>enum lantern_mode</title>
      <tgroup cols="3">
        <tbody>
          <row>
            <entry><constant>LANTERN_MODE_OFF</constant></entry>
            <entry>0</entry>
            <entry>The lamp is dark, and remembers its color.</entry>
          </row>
          <row>
            <entry><constant>LANTERN_MODE_WHITE</constant></entry>
            <entry>1</entry>
            <entry>White light of the temperature in
            <structfield>kelvin</structfield>.</entry>
          </row>
          <row>
            <entry><constant>LANTERN_MODE_RGB</constant></entry>
            <entry>2</entry>
            <entry>The mix of red, green and blue in
            <structfield>rgb</structfield>.</entry>
          </row>
        </tbody>
      </tgroup>
    </table>
  </refsect1>

  <refsect1>
    &return-value;
    <variablelist>
      <varlistentry>
        <term><errorcode>EINVAL</errorcode></term>
        <listitem>
          <para>There is no such lamp, or it does not have this mode.</para>
        </listitem>
      </varlistentry>
      <varlistentry>
        <term><errorcode>EBUSY</errorcode></term>
        <listitem>
          <para>The lamp is cooling down. Try again after the next
          event.</para>
        </listitem>
      </varlistentry>
    </variablelist>
  </refsect1>
</refentry>

<refentry id="lantern-ioc-dqevent">
  <refmeta>
    <refentrytitle>ioctl LANTERN_IOC_DQEVENT</refentrytitle>
  </refmeta>

  <refnamediv>
    <refname>LANTERN_IOC_DQEVENT</refname>
    <refpurpose>Take the oldest event from the queue</refpurpose>
  </refnamediv>

  <refsynopsisdiv>
    <funcsynopsis>
      <funcprototype>
        <funcdef>int <function>ioctl</function></funcdef>
        <paramdef>int <parameter>fd</parameter></paramdef>
        <paramdef>int <parameter>request</parameter></paramdef>
        <paramdef>struct lantern_event *<parameter>argp</parameter></paramdef>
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
          <para>LANTERN_IOC_DQEVENT</para>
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
    <para>The driver queues an event whenever a lamp changes by itself. This
    ioctl takes the oldest one, and waits if there is none, unless the device
    was opened with <constant>O_NONBLOCK</constant>.</para>

    <table id="lantern-event">
      <title>struct <structname>lantern_event</structname></title>
      <tgroup cols="3">
        <tbody>
          <row>
            <entry>__u32</entry>
            <entry><structfield>type</structfield></entry>
            <entry>What happened: one of the event types below.</entry>
          </row>
          <row>
            <entry>__u32</entry>
            <entry><structfield>sequence</structfield></entry>
            <entry>Counts the events. A gap means that the queue
            overflowed.</entry>
          </row>
          <row>
            <entry>__u32</entry>
            <entry><structfield>timestamp</structfield></entry>
            <entry>When it happened, in milliseconds since boot.</entry>
          </row>
          <row>
            <entry>__u32</entry>
            <entry><structfield>lamp</structfield></entry>
            <entry>The lamp that it happened to.</entry>
          </row>
          <row>
            <entry>__u32</entry>
            <entry><structfield>level</structfield></entry>
            <entry>Its brightness afterwards, in lumens.</entry>
          </row>
        </tbody>
      </tgroup>
    </table>

    <table id="event-types">
      <title>Event types</title>
      <tgroup cols="3">
        <tbody>
          <row>
            <entry><constant>LANTERN_EVENT_SWITCHED</constant></entry>
            <entry>1</entry>
            <entry>Someone used the switch on the wall.</entry>
          </row>
          <row>
            <entry><constant>LANTERN_EVENT_OVERHEATED</constant></entry>
            <entry>2</entry>
            <entry>The lamp dimmed itself to cool down.</entry>
          </row>
          <row>
            <entry><constant>LANTERN_EVENT_BURNT_OUT</constant></entry>
            <entry>3</entry>
            <entry>The lamp draws no current.</entry>
          </row>
        </tbody>
      </tgroup>
    </table>
  </refsect1>

  <refsect1>
    &return-value;
    <variablelist>
      <varlistentry>
        <term><errorcode>EAGAIN</errorcode></term>
        <listitem>
          <para>The queue is empty, and the device was opened with
          <constant>O_NONBLOCK</constant>.</para>
        </listitem>
      </varlistentry>
    </variablelist>
  </refsect1>
</refentry>

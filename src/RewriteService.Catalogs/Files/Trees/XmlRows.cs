using System.Text;
using System.Xml;
using RewriteService.Catalogs.Files.Text;
using RewriteService.Catalogs.Reading;
using RewriteService.Core;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Files.Trees;

/// <summary>
/// A Google Merchant feed in RSS or Atom, or any XML in which one element repeats for each item. Prefixes are dropped.
/// </summary>
internal sealed class XmlRows(TextFile file, string? setting, ReadContext context) : TreeRows(file.File.Path, context)
{
    private const int MaxItemDepth = 5;

    // No DTD is read and nothing is fetched, so entities can neither swell nor reach outside the file.
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        CheckCharacters = false,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
    };

    private readonly char[] _chunk = new char[4096];
    private TextStream? _text;
    private XmlReader _xml = null!;
    private string _item = "";
    private int _blankLines;
    private long _itemLength;

    public override (long Done, long? Total) Position => _text!.Position;

    private long XmlLine => ((IXmlLineInfo)_xml).LineNumber + _blankLines;

    private bool IsAtItem => _xml.NodeType == XmlNodeType.Element && Names.Same(_xml.LocalName, _item);

    public static RowOpener? For(TextFile file, ReadOptions options) =>
        file.Head.AsSpan().TrimStart() is ['<', ..] ? context => new XmlRows(file, options.Items, context) : null;

    public override void Dispose() => _text?.Dispose();

    protected override void ReadHeader()
    {
        Rewind();
        _item = setting?.Split(':')[^1] ?? _xml.LocalName switch
        {
            "rss" or "RDF" => "item",
            "feed" when _xml.NamespaceURI.EndsWith("/Atom", StringComparison.Ordinal) => "entry",
            "html" or "HTML" =>
                throw new InputException($"{Source} is a web page. Perhaps a download failed, or asked for a login."),
            "Workbook" =>
                throw new InputException($"{Source} is an XML Spreadsheet 2003 file. Save it as xlsx or CSV."),
            _ => FindItemElement(),
        };
    }

    protected override IReadOnlyList<Node>? ReadRecord()
    {
        while (ReadNode())
        {
            _itemLength = 0;
            if (_xml is { NodeType: XmlNodeType.Element, LocalName: "category" } && !IsAtItem)
            {
                Categories.Add(ReadElement(untilItem: true));
            }

            if (IsAtItem)
            {
                _itemLength = 0;
                Line = XmlLine;
                return ReadElement(untilItem: false).Children;
            }
        }

        return Line > 0
            ? null
            : throw new InputException(
                $"{Source} has no <{_item}> elements. Name the element of an item in \"items\".");
    }

    protected override InputException? Explain(Exception fault) => fault is XmlException xml
        ? new($"{PlaceOf(xml.LineNumber + _blankLines)}: the XML is broken. {xml.Message} (In text, write & as &amp; "
            + "and < as &lt;.)", xml)
        : base.Explain(fault);

    private void Rewind()
    {
        _text?.Dispose();
        (_text, _blankLines) = (file.Open(), 0);

        // XML forbids space before the declaration, but templates often leave some.
        while (_text.Peek() is ' ' or '\t' or '\r' or '\n')
        {
            _blankLines += _text.Read() == '\n' ? 1 : 0;
        }

        _xml = XmlReader.Create(_text, Settings);
        _xml.MoveToContent();
    }

    private bool ReadNode() =>
        _xml.Depth <= InputLimits.MaxNesting ? _xml.Read() : throw new RowFault($"{InputLimits.TooDeep}.", XmlLine);

    /// <summary>Of the elements that repeat, the one that holds the most.</summary>
    private string FindItemElement()
    {
        Dictionary<(int Depth, string Name), (long Count, long Content)> elements = [];
        var open = new string[MaxItemDepth + 1];
        while (ReadNode())
        {
            if (_xml.NodeType != XmlNodeType.Element)
            {
                continue;
            }

            for (var depth = 1; depth <= Math.Min(_xml.Depth, MaxItemDepth); depth++)
            {
                var isOwn = depth == _xml.Depth;
                var key = (depth, open[depth] = isOwn ? _xml.LocalName : open[depth]);
                var (count, content) = elements.GetValueOrDefault(key);
                elements[key] = (count + (isOwn ? 1 : 0), content + _xml.AttributeCount + (isOwn ? 0 : 1));
            }
        }

        Rewind();
        return elements.Where(element => element.Value.Content > 0)
            .OrderByDescending(element => (element.Value.Count > 1, element.Value.Content, -element.Key.Depth))
            .Select(element => element.Key.Name)
            .FirstOrDefault("item");
    }

    /// <param name="untilItem">Whether to stop at an item, as a category may hold its own.</param>
    private Node ReadElement(bool untilItem)
    {
        var (name, isEmpty) = (_xml.LocalName, _xml.IsEmptyElement);
        List<Node> children = [];
        while (_xml.MoveToNextAttribute())
        {
            if (_xml.Prefix is not ("xmlns" or "xml" or "xsi") && _xml.LocalName != "xmlns")
            {
                children.Add(new Node(_xml.LocalName, _xml.Value));
            }
        }

        var text = new StringBuilder();
        while (!isEmpty && ReadNode() && _xml.NodeType != XmlNodeType.EndElement)
        {
            if (_xml.NodeType == XmlNodeType.Element && !(untilItem && IsAtItem))
            {
                children.Add(ReadElement(untilItem));
            }
            else if (_xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                AppendText(text, name);
            }

            if (untilItem && IsAtItem)
            {
                break;
            }
        }

        _itemLength += 2 * name.Length + text.Length + 3;
        return _itemLength <= InputLimits.MaxRowLength
            ? new Node(name, text.ToString().Trim()) { Children = children }
            : throw new RowFault($"the item is longer than the limit of {InputLimits.MaxRowLength:N0} characters.");
    }

    private void AppendText(StringBuilder text, string element)
    {
        while (_xml.ReadValueChunk(_chunk, 0, _chunk.Length) is > 0 and var length)
        {
            if (text.Append(_chunk, 0, length).Length > InputLimits.MaxFieldLength)
            {
                throw new RowFault($"<{element}> has {InputLimits.FieldTooLong}.", XmlLine);
            }
        }
    }
}

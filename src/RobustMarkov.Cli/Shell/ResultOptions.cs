using System.CommandLine;
using System.Text.Json;
using RobustMarkov.Cli.Output;
using RobustMarkov.Formats.Text;
using RobustMarkov.Modeling;

namespace RobustMarkov.Cli.Shell;

/// <summary>A command's result, in each of the formats.</summary>
internal interface IPrintable
{
    void WriteTable(TextWriter text);

    /// <summary>Writes the properties of the outermost object.</summary>
    void WriteJson(Utf8JsonWriter json);

    void WriteCsv(CsvWriter csv);
}

/// <summary>The options <c>--format</c> and <c>-o</c>, which every command with a result shares.</summary>
internal sealed class ResultOptions
{
    private readonly Option<string> _format = Parameters.Choice("--format", "How to print the result. With -o, the file's ending .json or .csv also chooses.", "table", "json", "csv");
    private readonly Option<string?> _file = Parameters.PathOption("--output", "FILE", "Write the result to this file.");

    /// <summary>Adds both options to the command.</summary>
    public ResultOptions(Command command)
    {
        _file.Aliases.Add("-o");
        _file.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var file }] && Path.GetExtension(file).ToLowerInvariant() is ".xlsx" or ".xls" or ".html" or ".pdf" or ".docx")
                result.AddError($"'{file}' would hold plain text, whatever its ending. End the name in .csv, .json or .txt, or use 'report' for a workbook or a page.");
        });
        command.Add(_format);
        command.Add(_file);
    }

    /// <summary>Refuses a file that cannot be written. Call it before long work.</summary>
    public void Check(ParseResult arguments, Session session)
    {
        if (arguments.GetValue(_file) is { } file)
            session.CheckWritable(file);
    }

    public string? File(ParseResult arguments) => arguments.GetValue(_file);

    public string Format(ParseResult arguments) => arguments.GetValue(_file) is { } file && !arguments.IsGiven(_format)
        ? Path.GetExtension(file).TrimStart('.').ToLowerInvariant()
        : arguments.GetRequiredValue(_format);

    public void Print(IPrintable result, ParseResult arguments, Session session)
    {
        (string? file, string format) = (arguments.GetValue(_file), Format(arguments));
        session.ThrowIfAbandoned();
        session.Progress.Clear();
        if (file is null)
            Write(result, format, session.Confidence, session.Output);
        else
            session.WriteText(file, text => Write(result, format, session.Confidence, text));
    }

    private static void Write(IPrintable result, string format, JointConfidence? confidence, TextWriter text)
    {
        if (format == "json")
            WriteJson(result, confidence, text);
        else if (format == "csv")
            result.WriteCsv(new CsvWriter(text));
        else
            result.WriteTable(text);
    }

    /// <summary>A method of its own, so that the JSON library is loaded only when it is used.</summary>
    private static void WriteJson(IPrintable result, JointConfidence? confidence, TextWriter text) => JsonOutput.WriteObject(text, json =>
    {
        result.WriteJson(json);
        if (confidence is null)
            return;
        json.WriteStartObject("confidence");
        json.WriteNumber("level", confidence.Level);
        json.WriteNumber("quantities", confidence.Quantities);
        json.WriteNumber("shares", confidence.Shares);
        json.WriteNumber("error_each", confidence.ErrorEach);
        json.WriteNumber("assumed", confidence.Assumed);
        json.WriteEndObject();
    });
}

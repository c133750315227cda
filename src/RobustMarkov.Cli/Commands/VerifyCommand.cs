using System.CommandLine;
using RobustMarkov.Cli.Shell;
using RobustMarkov.Formats;
using RobustMarkov.Formats.Certificates;
using RobustMarkov.Formats.Prism;

namespace RobustMarkov.Cli.Commands;

internal sealed class VerifyCommand : Subcommand
{
    private readonly Argument<string> _certificate = Parameters.Path("CERTIFICATE", "A file from 'bounds --certificate'.");
    private readonly Argument<string?> _model = new("MODEL") { Description = "The model, if it is not where the certificate says.", Arity = ArgumentArity.ZeroOrOne };
    private readonly ResultOptions _result;

    public VerifyCommand() : base("verify", "Check a certificate against its model in exact arithmetic, without the solvers.")
    {
        Add(_certificate);
        Add(_model);
        _result = new ResultOptions(this);
    }

    public override string[] Examples => ["verify proof.json", "verify proof.json received/model.yaml"];

    public override int Run(ParseResult arguments, Session session)
    {
        (string file, string? model) = (arguments.GetRequiredValue(_certificate), arguments.GetValue(_model));
        session.Protect(file);
        session.Progress.Begin($"Reading {file}");
        (Certificate certificate, bool isUnchanged) = CertificateFile.Read(file);
        model ??= Path.Combine(Path.GetDirectoryName(file) ?? "", certificate.Model);
        if (!File.Exists(model))
            throw new InputException(new SourceLocation(file, 0), $"Its model '{model}' is not there.", "Name the model after the certificate.");
        Func<CertifiedInterval, PosedProblem[]> pose = Load(model, certificate.Asked, session);
        _result.Check(arguments, session);

        bool isSameModel = ModelHash.Of(session.ModelFiles, []) == certificate.ModelHash;
        var result = new VerifyResult(model, certificate, isSameModel ? Array.ConvertAll(certificate.Results, interval => Fault(interval, pose, certificate.Asked, session)) : null, isUnchanged);
        _result.Print(result, arguments, session);
        return result.Passed ? ExitStatus.Done : ExitStatus.Failed;
    }

    /// <summary>The certificate's options are applied only later, as they may not fit a model that has changed.</summary>
    private static Func<CertifiedInterval, PosedProblem[]> Load(string path, Asked asked, Session session)
    {
        if (ExplicitModel.IsExplicit(path))
        {
            ExplicitModel explicitModel = ExplicitFiles.Load(path, session);
            return _ => [PosedProblem.Of(explicitModel, ExplicitOptions.Question(asked), asked)];
        }
        var loaded = session.Load(path);
        var changed = new Lazy<Modeling.MarkovModel>(() => ModelOptions.Change(loaded, asked.Set, asked.Confidence, asked.ConfidenceCount));
        return interval => PosedProblem.Of(changed.Value, interval.Strategy, interval.Outcome, asked);
    }

    private static string? Fault(CertifiedInterval interval, Func<CertifiedInterval, PosedProblem[]> pose, Asked asked, Session session)
    {
        session.Cancellation.ThrowIfCancellationRequested();
        session.Progress.Begin($"Checking {interval.Strategy}, {interval.Outcome}");
        try
        {
            PosedProblem[] posed = pose(interval);
            return posed.Length > 1 && !asked.Untied ? "the parts of this ratio have separate witnesses, which attain its ends only with --untied" : interval.Fault(posed);
        }
        catch (InputException misfit)
        {
            return $"it does not fit the model. {misfit.Errors[0].Cause.TrimEnd('.')}";
        }
    }
}

using System.CommandLine;
using RobustMarkov.Analysis;
using RobustMarkov.Cli.Shell;
using RobustMarkov.Formats.Certificates;
using RobustMarkov.Solvers;

namespace RobustMarkov.Cli.Commands;

/// <summary><c>bounds --certificate</c>.</summary>
internal sealed class CertificateOption
{
    private const int ShownDigits = 6;

    private readonly Option<string?> _file = Parameters.PathOption("--certificate", "FILE", "Save proofs of the bounds, which 'verify' checks in exact arithmetic.");

    public CertificateOption(Command command) => command.Add(_file);

    /// <summary>Poses the problems, so that what cannot be certified is refused before any work. The action takes their intervals, in order, and saves the proofs.</summary>
    public Action<IReadOnlyList<CertaintyInterval>>? Begin(string model, Func<Asked> describe, Func<Asked, IEnumerable<PosedProblem[]>> pose, BoundsOptions options, ParseResult arguments, Session session)
    {
        if (arguments.GetValue(_file) is not { } file)
            return null;
        Parameters.RefuseBeside(arguments, _file.Name, "--sweep");
        session.CheckWritable(file);
        Asked asked = describe() with { Untied = options.Untied, Maximize = options.Optimize is { } aim ? aim == Aim.Maximize : null };
        PosedProblem[][] problems = [.. pose(asked)];
        string hash = Formats.ModelHash.Of(session.ModelFiles, []);
        return intervals =>
        {
            session.Progress.Begin("Proving");
            SolverSettings settings = options.ToGoal(session.Cancellation).Settings;
            string path = Path.GetRelativePath(Path.GetDirectoryName(Path.GetFullPath(file))!, model).Replace(Path.DirectorySeparatorChar, '/');
            CertifiedInterval[] proofs = [.. problems.Zip(intervals, (posed, interval) => Prover.Prove(posed, interval, settings))];
            var certificate = new Certificate(path, hash, asked with { Untied = asked.Untied || Array.Exists(proofs, proof => proof.Parts is not null) }, proofs);
            session.WriteFile(file, () => CertificateFile.Write(file, certificate));
            foreach ((CertifiedInterval proof, CertaintyInterval printed) in proofs.Zip(intervals))
                WarnIfWider(proof, printed, settings, session);
        };
    }

    /// <summary>Call it when nothing more can fail, as it puts all the command's files in place.</summary>
    public void Finish(ParseResult arguments, Session session)
    {
        if (arguments.GetValue(_file) is not { } file)
            return;
        session.KeepFiles();
        session.Note($"Wrote {file}. Check it with: {App.Name} verify {Parameters.Quoted(file)}");
    }

    private static void WarnIfWider(CertifiedInterval proof, CertaintyInterval printed, SolverSettings settings, Session session)
    {
        (double lower, double upper) = (proof.Lower.Bound, proof.Upper.Bound);
        if (settings.Meet(Math.Min(lower, printed.Lower.Bound), printed.Lower.Bound) && settings.Meet(Math.Max(upper, printed.Upper.Bound), printed.Upper.Bound))
            return;
        session.Warn($"For '{proof.Outcome}' in strategy '{proof.Strategy}', the certificate proves only the wider interval from {Numbers.Lower(lower, ShownDigits)} to {Numbers.Upper(upper, ShownDigits)}."
            + (proof.Parts is null ? "" : " The ratio's parts differ in their discount or their end, so it divides their intervals, as --untied does."));
    }
}

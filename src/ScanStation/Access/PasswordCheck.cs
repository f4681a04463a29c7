using System.Net;
using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using ScanStation.Settings;

namespace ScanStation.Access;

/// <param name="Person">Null where they are turned away.</param>
/// <param name="Wait">How long they must wait before a password is looked at again.</param>
internal sealed record Admission(ClaimsPrincipal? Person, TimeSpan Wait = default);

/// <summary>Checks passwords, and makes whoever keeps giving wrong ones wait ever longer.</summary>
internal sealed class PasswordCheck(Accounts accounts, TimeProvider clock)
{
    // It changes with a person's password or role.
    private const string StampClaim = "stamp";

    private const int FreeTries = 3;
    private const int LongestWaitSeconds = 300;
    private static readonly TimeSpan Memory = TimeSpan.FromHours(1);

    private readonly Lock gate = new();
    private readonly Dictionary<(IPAddress? From, string? Account), (int Count, DateTimeOffset At)> failures = [];

    public Admission Admit(string name, string password, IPAddress? from)
    {
        // One at a time, so that guesses cannot be made side by side.
        lock (gate)
        {
            var (account, now) = (accounts.Find(name), clock.GetUtcNow());
            failures.Where(old => now - old.Value.At > Memory).ToList().ForEach(old => failures.Remove(old.Key));
            var (count, last) = failures.GetValueOrDefault((from, account?.Name));
            var seconds = Math.Min(Math.Pow(2, count - FreeTries + 1), LongestWaitSeconds);
            var wait = last.AddSeconds(seconds) - now;
            if (count >= FreeTries && wait > TimeSpan.Zero)
            {
                return new Admission(null, wait);
            }

            if (account is null || !Accounts.IsPasswordOf(account, password))
            {
                failures[(from, account?.Name)] = (count + 1, now);
                return new Admission(null);
            }

            failures.Remove((from, account.Name));
            return new Admission(PersonOf(account));
        }
    }

    /// <summary>False once the person's account is gone or changed.</summary>
    public bool StillAdmits(ClaimsPrincipal person) =>
        accounts.Find(person.Identity?.Name ?? "") is { } account
        && person.FindFirstValue(StampClaim) == StampOf(account);

    public static ClaimsPrincipal PersonOf(Account account)
    {
        Claim[] claims =
        [
            new(ClaimTypes.Name, account.Name),
            new(ClaimTypes.Role, $"{account.Role}"),
            new(StampClaim, StampOf(account)),
        ];
        return new ClaimsPrincipal(new ClaimsIdentity(claims, "account"));
    }

    private static string StampOf(Account account) =>
        Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes($"{account}")));
}

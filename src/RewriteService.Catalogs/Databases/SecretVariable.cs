using RewriteService.Catalogs.Settings;
using RewriteService.Core;

namespace RewriteService.Catalogs.Databases;

/// <summary>The name of an environment variable that holds a secret, and the key of the table.json that gives the name.</summary>
internal sealed record SecretVariable(string Key, string Name)
{
    // The name is not shown, in case it is the secret itself, written where its variable's name belongs.
    public string Value => Environment.GetEnvironmentVariable(Name) is { Length: > 0 } value
        ? value
        : throw new InputException(
            $"The environment variable that \"{Key}\" names{(Name.Any(char.IsLower) ? "" : $", {Name},")} is not set.");

    public static SecretVariable? Read(SettingsObject owner, string key)
    {
        var name = owner.Text(key);
        if (name is not null && !name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_'))
        {
            owner.Fault(key, "must be the name of an environment variable, such as CATALOG_SECRET, and not the secret itself.");
        }

        return name is null ? null : new SecretVariable(key, name);
    }
}

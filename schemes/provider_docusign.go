package schemes

// Docusign returns the scheme of Docusign Connect, which sends one numbered
// header for each key of the account, up to 100.
func Docusign() Scheme { return docusignScheme }

var docusignScheme = builtIn(Declaration{
	Name:            "docusign",
	Algorithm:       HMACSHA256,
	Signed:          "{body}",
	SignatureHeader: "X-DocuSign-Signature-",
	Encoding:        Base64,
	quirks:          quirks{numberedUpTo: 100},
	manual:          manual{"a Connect key, with its final `=`", documentationOnly},
})

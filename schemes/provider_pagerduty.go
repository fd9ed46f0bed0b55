package schemes

// PagerDuty returns the scheme of PagerDuty's v3 webhooks. PagerDuty does not
// retry after a 401, so add a new secret before it is used.
func PagerDuty() Scheme { return pagerDutyScheme }

var pagerDutyScheme = builtIn(Declaration{
	Name:            "pagerduty",
	Algorithm:       HMACSHA256,
	Signed:          "{body}",
	SignatureHeader: "X-PagerDuty-Signature",
	SignaturePrefix: "v1=",
	Encoding:        Hex,
	ListSeparator:   ",",
	manual:          manual{"the subscription's secret", vendorExample},
})

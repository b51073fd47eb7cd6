# Solutions as numbers. The midpoints are rational, since rounding would move them out of the proof.

"""
    solutions(d; places = 15)

All solutions of an algebraic problem that has finitely many, real ones first. Each has
`coordinates`, pairs of a variable and the midpoint of a complex ball of this `radius` that holds
its value; and `is_real`, which is proved either way.
"""
solutions(d::Decomposition; places = 15, options...) =
    points(d.result, ask(C.decomposition_solutions, d, checked(places); options...))

"One solution, in the form of [`solutions`](@ref). Free unknowns get small integers."
sample_point(s::SimpleSystem; places = 15, options...) =
    points(s, interruptibly(C.simple_sample_point, s.handle, checked(places); options...))[1]

checked(places) = places in 0:typemax(UInt32) ? UInt32(places) : refuse(places, "is no number of places")

points(owner::Result, handle::Handle{:points}) =
    map(0:Int(C.points_count(handle))-1) do i
        variables = output(owner, C.points_variables(handle, i))
        midpoint(k) = complex(rational(C.points_real_part(handle, i, k - 1)),
                              rational(C.points_imaginary_part(handle, i, k - 1)))
        (coordinates = [x => midpoint(k) for (k, x) in enumerate(variables)],
         radius = 1 // big(10)^C.points_places(handle, i), is_real = C.points_is_real(handle, i))
    end

function rational(decimal::String)
    places = length(decimal) - something(findfirst('.', decimal), length(decimal))
    parse(BigInt, replace(decimal, "." => "")) // big(10)^places
end
